motion_deps = test_deps + cc.find_library('m', required: false)

motion_tests = {
  'tracker_guard': [],
  'tracker_position': [],
  'tracker_velocity': [],
  'quadrature': [],
  'sincos': [],
  'crosscheck': [],
}

motion_zip = dependency('libzip', required: get_option('tests'))
if motion_zip.found()
  motion_tests += {'quadrature_recording': motion_zip}
endif

foreach name, extra : motion_tests
  program = executable('test_' + name, 'test_' + name + '.c', dependencies: [motion_deps, extra])
  test(name, program, suite: 'motion')
endforeach
