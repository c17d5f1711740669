fs = import('fs')

# tools/capture and tools/plot add to these three.
tool_sources = files(
  'arguments.c',
  'command.c',
  'frame_rows.c',
  'help.c',
  'message.c',
  'model_argument.c',
  'number.c',
  'quote.c',
  'rows.c',
  'text_input.c',
)
tool_deps = [lika_dep, cc.find_library('m', required: false)]
tool_args = ['-D_XOPEN_SOURCE=700', '-D_DEFAULT_SOURCE', '-D_FILE_OFFSET_BITS=64']

if fs.exists('plot/meson.build')
  subdir('plot')
endif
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

lika_exe = executable('lika', 'main.c', dependencies: tool_dep, install: top_level)
