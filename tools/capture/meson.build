tool_sources += files(
  'behaviour.c',
  'biss_frame.c',
  'biss_settings.c',
  'biss_traffic.c',
  'capture.c',
  'capture_command.c',
  'cells.c',
  'channel_names.c',
  'channels.c',
  'clocked_wires.c',
  'decode_biss.c',
  'decode_panasonic.c',
  'decode_quadrature.c',
  'decode_ssi.c',
  'decoding.c',
  'frame_bits.c',
  'framer.c',
  'guess.c',
  'lines.c',
  'median.c',
  'progress.c',
  'read_table.c',
  'read_vcd.c',
  'results.c',
  'source.c',
  'summary.c',
  'table_layout.c',
  'table_time.c',
  'uart.c',
  'vcd_header.c',
)

libzip_dep = dependency('libzip', required: get_option('libzip'))
if libzip_dep.found()
  tool_sources += files('archive.c', 'read_sigrok.c')
  tool_deps += libzip_dep
  tool_args += '-DLIKA_HAVE_LIBZIP'

  # Only for speed.
  libdeflate_dep = dependency('libdeflate', required: false)
  if libdeflate_dep.found()
    tool_deps += libdeflate_dep
    tool_args += '-DLIKA_HAVE_LIBDEFLATE'
  endif
endif
