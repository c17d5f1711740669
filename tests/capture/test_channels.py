"""Finding the channels, and the protocol and the models that fit."""

import random
import unittest

from harness import CaptureTest
from waves import Wave, biss_wave, gray, panasonic_wave, ssi_wave

POSITIONS = [0x1234, 0x0FFF, 0x0001, 0x15A5]


def with_bystanders(wave, order) -> Wave:
    """Adds a free-running clock, a chip select, a dead line and AB, and shuffles the channels."""
    mixed = Wave(*(f"D{i}" for i in range(7)), lead=wave.now)
    events = list(wave.events)
    events += [(time, 2, time // 300 % 2) for time in range(0, int(wave.now), 300)]
    falls = [time for time, channel, level in wave.events if (channel, level) == (0, 0)]
    for before, fall in zip([0] + falls, falls):
        if fall - before > 50_000:
            events += [(fall - 900, 3, 0), (fall + 45_000, 3, 1)]
    events += [(time, 5 + step % 2, step // 2 % 2)
               for step, time in enumerate(range(700, int(wave.now), 3700))]
    mixed.events = [(time, order[channel], level) for time, channel, level in events]
    return mixed


def quadrature_wave(steps, *names) -> Wave:
    wave, phase = Wave(*names), 2
    for step in steps:
        phase = (phase + step) % 4
        wave.set(wave.now, 0, phase in (1, 2))
        wave.set(wave.now, 1, phase in (2, 3))
        wave.now += 5000
    return wave


class Channels(CaptureTest):
    def test_by_behaviour_among_others(self):
        shuffle = random.Random(3)
        for wave, model in [(biss_wave(POSITIONS), "biss:16"), (ssi_wave(POSITIONS), "ssi:13"),
                            (panasonic_wave(POSITIONS), "SMA21-JP1-0050")]:
            for _ in range(4):
                text = with_bystanders(wave, shuffle.sample(range(7), 7)).saleae()
                result = self.capture(text, model, "--max-speed", "none")
                self.assertEqual(result.positions(), POSITIONS)

    def test_a_testbenchs_clk_is_not_taken_for_the_clock(self):
        wave = with_bystanders(biss_wave(POSITIONS), range(7))
        wave.names[:3] = ["enc_c", "data", "clk"]
        self.assertEqual(self.capture(wave.vcd(), "biss:16").positions(), POSITIONS)

    def test_as_given(self):
        text = with_bystanders(biss_wave(POSITIONS), [4, 2, 0, 1, 3, 5, 6]).saleae()
        for clock, data in [("Channel 4", "channel 2"), ("4", "2"), ("D4", "d2")]:
            result = self.capture(text, "biss:16", "--clock", clock, "--data", data)
            self.assertEqual(result.positions(), POSITIONS)
        self.assertEqual(self.capture(text, "biss:16", "--data", "2").positions(), POSITIONS)
        dead = self.capture(text, "biss:16", "--clock", "4", "--data", "3", code=1)
        self.assertEqual(set(dead.positions()), {"no_device"})
        self.refused(text, "(?s)no channel 'SCK'.*Channel 0, Channel 1", "--clock", "SCK")
        self.refused(text, "same channel", "--clock", "4", "--data", "D4")

    def test_a_dead_data_line(self):
        wave = biss_wave(POSITIONS, 16, "p", "q")
        wave.events = [event for event in wave.events if event[1] == 0]
        result = self.capture(wave.vcd(), "biss:16", code=1)
        self.assertEqual(result.positions(), ["no_device"] * 4)
        self.assertIn("never answers", result.err)
        wave.names.append("r")
        self.refused(wave.vcd(), "--clock and --data")

    def test_inverted_probes(self):
        text = biss_wave(POSITIONS).vcd()
        for channel in '!"':
            text = text.replace(f"1{channel}", "?").replace(f"0{channel}", f"1{channel}")
            text = text.replace("?", f"0{channel}")
        self.assertIn("--invert", self.capture(text, "biss:16", code=1).err)
        self.assertEqual(self.capture(text, "biss:16", "--invert", "MA,slo").positions(), POSITIONS)

    def test_quadrature(self):
        steps = [1] * 5 + [-1] * 7
        counts = [1, 2, 3, 4, 5, 4, 3, 2, 1, 0, -1, -2]
        self.assertEqual(self.capture(quadrature_wave(steps, "p", "q").vcd(), "ab").positions(),
                         counts)
        self.assertEqual(self.capture(quadrature_wave(steps, "B", "A").vcd(), "AB").positions(),
                         [-count for count in counts])
        result = self.capture(quadrature_wave([1, 2, 1], "A", "B").vcd(), "ab", code=1)
        self.assertEqual(result.positions(), [1, "implausible", 2])


class Guessing(CaptureTest):
    def fits(self, wave) -> tuple[list[str], str]:
        result = self.capture(wave.saleae(), None)
        self.assertEqual(result.rows(), [])
        return result.column("model", "fit"), result.err

    def test_biss(self):
        models, said = self.fits(biss_wave(range(1000, 9000, 777), 14, ack=3))
        self.assertEqual(models, ["biss:14", "SMLA-I7-x-08"])
        self.assertIn("BiSS C with 14 position bits", said)
        self.assertNotIn("not enough", said)

    def test_one_frame_settles_no_width_however_often_it_comes(self):
        for count in [1, 20]:
            models, said = self.fits(biss_wave([1569] * count, 25))
            self.assertIn("ASC85-25-00-SCx", models)
            self.assertIn("not enough to settle a width", said)
        self.assertIn("not enough to settle a width", self.fits(ssi_wave([0x0AAB]))[1])

    def test_ssi(self):
        models, said = self.fits(ssi_wave([gray(p) << 1 | 1 for p in POSITIONS], 15, extra=2))
        self.assertEqual(models, ["ssi:15", "ssi:16", "ssi:17", "SMLA-BG-x-08", "SMLA-GG-x-08"])
        self.assertIn("SSI with a word of 15 to 17 bits", said)

    def test_panasonic(self):
        models, said = self.fits(panasonic_wave([5 << 20, 6 << 20]))
        self.assertEqual(models, ["SMA21-JP1-0005", "SMA21-JP1-0002", "SMA21-JP1-0001"])
        self.assertIn("Panasonic", said)

    def test_quadrature(self):
        self.assertEqual(self.fits(quadrature_wave([1] * 40, "p", "q"))[0], ["ab"])

    def test_noise_fits_nothing(self):
        noise = random.Random(4)
        text = "".join(f"{noise.getrandbits(1)},{noise.getrandbits(1)}\n" for _ in range(5000))
        self.refused(text, "no channels behave like", model=None)


if __name__ == "__main__":
    unittest.main()
