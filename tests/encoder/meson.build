foreach topic : ['cycle', 'biss_cycle', 'window_edges', 'guard_inputs']
  name = 'test_' + topic
  test(
    topic,
    executable(name, name + '.c', dependencies: [test_deps, lika_sim_dep]),
    suite: 'encoder',
  )
endforeach
