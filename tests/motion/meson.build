motion_deps = test_deps + cc.find_library('m', required: false)

foreach name : ['tracker_guard', 'tracker_position', 'tracker_velocity']
  test(name, executable('test_' + name, 'test_' + name + '.c', dependencies: motion_deps), suite: 'motion')
endforeach
