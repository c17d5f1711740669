foreach name : ['vectors']
  program = executable('test-codec-' + name, 'test_' + name + '.c', dependencies: test_deps)
  test('codec-' + name, program, suite: 'codec')
endforeach
