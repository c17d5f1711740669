lika_sources += files('biss_decode.c', 'biss_encode.c')
