foreach topic : ['channel', 'recording']
  name = 'test_' + topic
  test(topic, executable(name, name + '.c', dependencies: test_deps), suite: 'channel')
endforeach
