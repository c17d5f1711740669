lika_sources += files('crc.c')
