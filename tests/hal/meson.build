foreach name : ['gpio', 'pins', 'spi', 'uart', 'wave']
  program = executable('test-hal-' + name, 'test_' + name + '.c', dependencies: test_deps)
  test('hal-' + name, program, suite: 'hal')
endforeach
