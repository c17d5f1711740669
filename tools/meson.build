fs = import('fs')

# tools/capture and tools/plot add to these three.
tool_sources = files(
  'advice.c',
  'arguments.c',
  'assumed.c',
  'command.c',
  'describe.c',
  'explain_fields.c',
  'explain_repairs.c',
  'frame_rows.c',
  'help.c',
  'help_completion.c',
  'help_man_page.c',
  'help_topics.c',
  'hex.c',
  'interrupt.c',
  'live_line.c',
  'message.c',
  'model_argument.c',
  'number.c',
  'operation.c',
  'pasted_frame.c',
  'quantity.c',
  'quote.c',
  'read_output.c',
  'record.c',
  'rows.c',
  'schedule.c',
  'session.c',
  'settings_text.c',
  'text_input.c',
  'tracking.c',
  'wrap.c',
  'commands/config.c',
  'commands/decode.c',
  'commands/diagnose.c',
  'commands/help.c',
  'commands/identify.c',
  'commands/info.c',
  'commands/maintenance.c',
  'commands/memory.c',
  'commands/models.c',
  'commands/physical_zero.c',
  'commands/read.c',
  'commands/reference.c',
  'commands/register.c',
  'commands/simulate.c',
  'ports/port.c',
  'ports/pty_server.c',
  'ports/sim_fault.c',
  'ports/sim_port.c',
  'ports/sim_state.c',
  'ports/trace.c',
  'ports/wall_clock.c',
)
tool_deps = [lika_dep, lika_sim_dep, cc.find_library('m', required: false)]
tool_args = ['-D_XOPEN_SOURCE=700', '-D_DEFAULT_SOURCE', '-D_FILE_OFFSET_BITS=64']

have_linux_ports = host_machine.system() == 'linux' and cc.has_header('linux/spi/spidev.h')
if have_linux_ports
  tool_sources += files('ports/linux_port.c', 'ports/serial_port.c', 'ports/spi_port.c')
  tool_args += '-DLIKA_HAVE_LINUX_PORTS'
endif

subdir('plot')
if fs.exists('capture/meson.build')
  subdir('capture')
  tool_args += '-DLIKA_HAVE_CAPTURE'
endif

# All but main(), so that tests and fuzzers can link it.
tool_lib = static_library('lika-tool', tool_sources, c_args: tool_args, dependencies: tool_deps)
tool_dep = declare_dependency(
  link_with: tool_lib,
  include_directories: '.',
  compile_args: tool_args,
  dependencies: tool_deps,
)

lika_exe = executable(
  'lika',
  'main.c',
  dependencies: tool_dep,
  install: top_level,
)

if meson.can_run_host_binaries()
  subdir('manual')
endif
