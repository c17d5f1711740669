codec_support = static_library('codec-support', 'fenced.c', dependencies: test_deps)
codec_settings = {'dependencies': test_deps, 'link_with': codec_support}

foreach name : [
  'status',
  'crc',
  'vectors',
  'ssi',
  'biss_decode',
  'biss_encode',
  'panasonic',
  'panasonic_receiver',
  'detection',
  'positions',
  'documented',
]
  program = executable('test-codec-' + name, 'test_' + name + '.c', kwargs: codec_settings)
  test('codec-' + name, program, suite: 'codec')
  if name == 'positions'
    test('codec-every-position', program, args: '--all', suite: 'slow', timeout: 1200)
  endif
endforeach

# The BiSS decoder as two other kinds of build make it. Its own objects take the library's place.
biss_decoder = files('../../src/biss/biss_decode.c', '../../src/biss/biss_decode_any.c')
foreach variant, flag : {'no-builtins': '-DLIKA_NO_BUILTINS', 'for-size': '-Os'}
  decoder = static_library(
    'biss-' + variant,
    biss_decoder,
    c_args: flag,
    include_directories: lika_include,
  )
  foreach name : ['biss_decode', 'detection', 'positions']
    program = executable(
      'test-codec-' + name + '-' + variant,
      'test_' + name + '.c',
      link_whole: decoder,
      kwargs: codec_settings,
    )
    test('codec-' + name + '-' + variant, program, suite: 'codec')
  endforeach
endforeach
