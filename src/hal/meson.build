lika_sources += files()
