lika_sources += files(
  'model_asc85.c',
  'model_catalogue.c',
  'model_generic.c',
  'model_sma21.c',
  'model_smla.c',
)
