lika_sources += files(
  'hal_gpio.c',
  'hal_pins.c',
  'hal_spi.c',
  'hal_uart.c',
  'hal_wave.c',
  'hal_waveform.c',
)
