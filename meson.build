project(
  'lika',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: [
    'c_std=c99',
    'warning_level=3',
    'buildtype=debugoptimized',
    'default_library=both',
  ],
)

cc = meson.get_compiler('c')
top_level = not meson.is_subproject()
hosted = top_level and not meson.is_cross_build()

# One section a function lets the linker drop what a program does not name.
add_project_arguments(
  cc.get_supported_arguments('-Wconversion', '-Wshadow', '-ffunction-sections', '-fdata-sections'),
  language: 'c',
)

lika_include = include_directories('include')

subdir('src')
subdir('sim')

build_tools = get_option('tools').disable_auto_if(not hosted).allowed()
if build_tools
  subdir('tools')
endif

cmocka_dep = dependency('cmocka', required: get_option('tests').disable_auto_if(not hosted))

if get_option('examples').disable_auto_if(not hosted).allowed()
  subdir('examples')
endif

if cmocka_dep.found()
  subdir('tests')
endif

if cmocka_dep.found() or get_option('fuzz')
  subdir('fuzz')
endif
