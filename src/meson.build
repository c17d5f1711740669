lika_sources = files('status.c')
foreach layer : ['crc', 'ssi', 'biss', 'panasonic', 'model', 'hal', 'motion', 'encoder']
  subdir(layer)
endforeach

liblika = library(
  'lika',
  lika_sources,
  include_directories: lika_include,
  version: meson.project_version(),
  install: top_level,
)
lika_dep = declare_dependency(include_directories: lika_include, link_with: liblika)
meson.override_dependency('lika', lika_dep)
