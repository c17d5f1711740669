lika_sources += files('ssi_decode.c', 'ssi_encode.c')
