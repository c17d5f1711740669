test(
  'command-text',
  executable('command-text', 'text_test.c', dependencies: [test_deps, tool_dep]),
  suite: 'command',
)

command_python = find_program('python3', required: get_option('tests'))
command_tests = ['decode', 'jobs', 'read', 'usage']
command_programs = [lika_exe]
command_env = {'LIKA': lika_exe.full_path(), 'PYTHONDONTWRITEBYTECODE': '1'}

# The same command, with its calls into the kernel led to a stand-in. glibc names open() open64.
if have_linux_ports and cc.has_header_symbol('features.h', '__GLIBC__')
  on_fake_kernel = executable(
    'lika-on-fake-kernel',
    'fake_kernel.c',
    objects: lika_exe.extract_all_objects(recursive: false),
    dependencies: tool_dep,
    link_args: '-Wl,--wrap=ioctl,--wrap=open64,--wrap=tcsetattr',
  )
  without_linux = executable(
    'lika-without-linux',
    '../../tools/ports/port.c',
    objects: lika_exe.extract_all_objects(recursive: false),
    dependencies: tool_dep,
    c_args: '-ULIKA_HAVE_LINUX_PORTS',
  )
  command_tests += 'ports'
  command_programs += [on_fake_kernel, without_linux]
  command_env += {
    'LIKA_ON_FAKE_KERNEL': on_fake_kernel.full_path(),
    'LIKA_WITHOUT_LINUX': without_linux.full_path(),
  }
endif

foreach name : command_python.found() ? command_tests : []
  test(
    'command-' + name,
    command_python,
    args: [files('test_' + name + '.py'), '-v'],
    env: command_env,
    depends: command_programs,
    suite: 'command',
    timeout: 300,
  )
endforeach
