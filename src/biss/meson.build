lika_sources += files('biss_master.c', 'biss_monitor.c', 'biss_slave.c')
lika_sources += files('biss_decode.c', 'biss_decode_any.c', 'biss_encode.c')
