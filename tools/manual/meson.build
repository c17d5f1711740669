# The command writes its man page and its completion itself, from its table of commands.
man_page = custom_target(
  output: 'lika.1',
  command: [lika_exe, 'help', '--man'],
  capture: true,
  build_by_default: true,
  install: top_level,
  install_dir: get_option('mandir') / 'man1',
)

completion = custom_target(
  'completion',
  output: 'lika',
  command: [lika_exe, 'help', '--completion'],
  capture: true,
  build_by_default: true,
  install: top_level,
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
