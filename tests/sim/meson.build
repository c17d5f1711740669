sim_test_deps = [test_deps, lika_sim_dep, cc.find_library('m', required: false)]
plain_master = static_library('plain-master', 'plain_master.c', dependencies: sim_test_deps)

sim_topics = ['ssi', 'biss', 'registers', 'panasonic', 'faults', 'motion', 'ports']
sim_topics += ['adaptors', 'usage']

foreach topic : sim_topics
  name = 'test_sim_' + topic
  test(
    'sim_' + topic,
    executable(name, name + '.c', link_with: plain_master, dependencies: sim_test_deps),
    suite: 'sim',
  )
endforeach
