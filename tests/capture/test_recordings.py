"""Recordings of other makers' encoders, found through $LIKA_CAPTURES."""

import os
import sys
import unittest
from pathlib import Path

from harness import CaptureTest, needs_libzip
from waves import Wave

FOLDER = Path(os.environ.get("LIKA_CAPTURES", "/nonexistent")).resolve()
SKIPPED = 77


class Recordings(CaptureTest):
    @needs_libzip
    def test_renishaw(self):
        for clock, ack, positions in [
            ("250kHz", "4", [0xB819CDA3, 0xE4579EE7, 0xFC4AF23E, 0x282AA2F4]),
            ("2MHz", "31", [0xC7B3B833, 0xEC60EF22, 0xFE6F82A3]),
            ("10MHz", "152 to 153", [0x56471162, 0x5FCE7420, 0x59967F3E, 0x582C5B95]),
        ]:
            file = FOLDER / f"renishaw_biss_{clock}.sr"
            result = self.capture(file, "biss:32")
            self.assertEqual(result.positions(), positions)
            self.assertRegex(result.err, f"ACK length +{ack} clocks")
            self.assertRegex(result.err, f"clock .*{clock[:-3]} {clock[-3:]}  ")
            self.assertNotIn("Limit broken", result.err)
            self.assertEqual(self.capture(file, None).column("model", "fit"), ["biss:32"])

    def test_panda_without_time(self):
        result = self.capture(FOLDER / "panda_biss0.prn", "biss:32")
        self.assertEqual((result.positions(), result.column("time_s")), ([458], [None]))

    def test_panda_with_its_rate(self):
        result = self.capture(FOLDER / "panda_biss0.prn", "biss:32", "--samplerate", "125M")
        self.assertEqual((result.positions(), result.column("time_s")), ([458], [4096 / 125e6]))
        self.assertRegex(result.err, "clock +1 MHz")

    def test_panda_settles_no_width(self):
        result = self.capture(FOLDER / "panda_biss0.prn", None)
        self.assertIn("biss:32", result.column("model", "fit"))
        self.assertIn("One frame is not enough to settle a width", result.err)

    def test_ichaus_registers(self):
        result = self.capture(FOLDER / "ichaus_registers.vcd", "biss:28", code=1)
        values = bytes.fromhex("48 44 00 78 80 00 00 00 CF 80 00 00 23 00 00 00 00 00 00 8C")
        self.assertEqual(result.positions(), [857] * 399)
        self.assertEqual(result.registers(), [("read", *byte) for byte in enumerate(values)] +
                         [("read", 0x14, "refused"), ("read", 0x15, "refused")])

    def test_ichaus_reads_put_on_the_wire(self):
        wave = Wave()
        expected: list[tuple[str, int, int | str]] = []
        for line in (FOLDER / "ichaus_reads.txt").read_text().splitlines():
            if line.startswith("#"):
                continue
            address, outcome, cdm, cds = (field.strip() for field in line.split("|"))
            for master, slave in zip(cdm + "0" * 14, cds.ljust(len(cdm) + 14, "0")):
                wave.biss(857, 28, cds=int(slave), cdm=int(master))
            values = ["refused"] if "refused" in outcome.lower() else outcome.split()
            expected += [("read", int(address, 16) + i, value if value == "refused" else
                          int(value.split(":")[-1][:2], 16)) for i, value in enumerate(values)]
        self.assertGreater(len(expected), 50)
        self.assertEqual(self.capture(wave.vcd(), "biss:28", code=1).registers(), expected)

    @needs_libzip
    def test_quadrature(self):
        counts = self.capture(FOLDER / "quadrature_rotary-sin.sr", "ab").positions()
        self.assertEqual((len(counts), min(counts), max(counts), counts[-1]), (1016, -127, 127, 0))


if __name__ == "__main__":
    if not FOLDER.is_dir():
        print("Skipped: $LIKA_CAPTURES names no folder of recordings.")
        sys.exit(SKIPPED)
    unittest.main()
