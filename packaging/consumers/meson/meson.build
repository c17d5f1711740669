project('consumer', 'c', default_options: ['werror=true'])

lika = dependency('lika', version: '>=1.0.0')
lika_sim = dependency('lika-sim') # Only for tests without hardware.
executable('consumer', 'main.c', dependencies: [lika, lika_sim])
