lika_sources += files(
  'crosscheck.c',
  'motion_math.c',
  'origin.c',
  'quadrature.c',
  'sincos.c',
  'tracker_motion.c',
  'tracker_setup.c',
  'tracker_update.c',
)
