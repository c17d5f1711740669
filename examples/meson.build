# Each example, the simulated encoder on its board, and where that encoder's axis rests.
# A third entry goes to the compiler.
example_boards = {
  'read_position': ['lika_sma21_sc_0001', 1569],
  'gpio_port': ['lika_smla_gg_07', 4096],
  'servo_loop': ['lika_asc85_sc', 8388608],
  'guarded_axis': ['lika_sma21_gg_0010', 70000, '-DBOARD_EVENTFUL'],
  'identify': ['lika_asc85_sc', 8388608, '-DBOARD_RECONFIGURED'],
}

example_shell = find_program('sh', required: false)

foreach name, board : example_boards
  program = executable(
    name,
    name + '.c',
    'board/board_host.c',
    'board/board_sim.c',
    c_args: [
      '-DBOARD_ENCODER=' + board[0],
      '-DBOARD_COUNTS=@0@'.format(board[1]),
      board.get(2, []),
    ],
    include_directories: 'board',
    dependencies: lika_sim_dep,
  )
  if example_shell.found() and not meson.is_cross_build()
    test(
      'example-' + name,
      example_shell,
      args: [
        '-c', 'output=$("$0") && printf "%s\\n" "$output" | diff -u "$1" -',
        program,
        files('expected' / name + '.txt'),
      ],
      suite: 'examples',
    )
  endif
endforeach
