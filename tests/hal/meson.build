foreach name : ['gpio', 'pins', 'spi', 'uart', 'wave']
  program = executable('test-hal-' + name, 'test_' + name + '.c', dependencies: test_deps)
  test('hal-' + name, program, suite: 'hal')
endforeach

test(
  'hal-simulated',
  executable('test-hal-simulated', 'test_simulated.c', dependencies: [test_deps, lika_sim_dep]),
  suite: 'hal',
)
