"""--plot and --wires, and the progress bar."""

import os
import pty
import re
import subprocess
import unittest
from xml.etree import ElementTree

from harness import LIKA, CaptureTest
from waves import Wave, biss_bits, biss_wave, flipped, panasonic_wave, ssi_wave

SVG = "{http://www.w3.org/2000/svg}"
BLUE, GREEN, RED = "#0b63ad", "#00866a", "#cf3f10"


class Pictures(CaptureTest):
    def texts(self) -> list[str]:
        picture = ElementTree.parse(self.folder / "a.svg")
        return [text.text or "" for text in picture.iter(SVG + "text")]

    def curve(self, colour) -> list[float]:
        """A curve's values, read off against the labels of its axis."""
        nodes = list(ElementTree.parse(self.folder / "a.svg").getroot())
        at = next(i for i, node in enumerate(nodes) if node.get("stroke") == colour)
        (y0, v0), (y1, v1) = ((float(node.attrib["y"]) - 4, float(node.text or ""))
                              for node in (nodes[at - 1], nodes[at - 5]))
        heights = re.findall(r"[ML][\d.]+ ([\d.]+)", nodes[at].attrib["d"])
        return [v0 + (float(y) - y0) * (v1 - v0) / (y1 - y0) for y in heights]

    def test_the_plot_shows_the_positions_and_their_velocity(self):
        wave = biss_wave([1000 + 10 * i + i * i for i in range(60)], 25, pause=962_500)
        self.capture(wave.vcd(), "SMA21-SC1-0001", "--plot", "a.svg")
        self.assertLessEqual({"Position (mm)", "Velocity (mm/s)", "Time (ms)"}, set(self.texts()))
        for i, value in enumerate(self.curve(BLUE)):
            self.assertAlmostEqual(value, (1000 + 10 * i + i * i) / 1000, delta=0.01)
        self.assertAlmostEqual(self.curve(GREEN)[0], 11, delta=1)
        self.assertAlmostEqual(self.curve(GREEN)[-1], 127, delta=3)

    def test_a_shaft_that_passes_zero_keeps_its_velocity(self):
        wave = biss_wave([i << 21 for i in range(40)], 25, pause=962_500)
        self.capture(wave.vcd(), "ASC85-SC", "--plot", "a.svg")
        self.assertEqual({round(value) for value in self.curve(GREEN)}, {22500})

    def test_faults_are_marked(self):
        wave = biss_wave([1, 2]).clocked(flipped(biss_bits(3, 16), 9)).biss(4, 16, flags="10")
        self.capture(wave.columns(4e6), "biss:16", "--plot", "a.svg", code=1)
        self.assertLessEqual({"3 good positions, 1 of them with a warning, 1 crc", "crc",
                              "warning", "Frame"}, set(self.texts()))
        self.assertRegex((self.folder / "a.svg").read_text(), f'fill="{RED}" d="M')

    def test_a_million_steps_stay_small(self):
        (self.folder / "ab.txt").write_text("0 0\n1 0\n1 1\n0 1\n" * 250_000)
        subprocess.run([LIKA, "capture", "ab.txt", "--model", "ab", "--plot", "a.svg"], check=True,
                       cwd=self.folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.assertIn("999999 good positions", self.texts())
        self.assertAlmostEqual(max(self.curve(BLUE)), 1e6, delta=2000)
        self.assertLess((self.folder / "a.svg").stat().st_size, 64_000)

    def test_the_fields_of_each_protocol(self):
        for wave, model, labels, bits in [
            (biss_wave([7, 1569], 25, ack=2, cdm=1), "SMA21-SC1-0001",
             {"ACK", "2 clocks", "start", "CDS", "1569 = 1.569 mm", "nE", "nW", "CRC", "CDM = 1"},
             "1" + biss_bits(1569, 25, 2)),
            (ssi_wave([1, 143]), "SMLA-BG-1-06", {"idle", "71 = 6.9296 mm", "error bit", "stop"},
             "1" + "0000010001111" + "0"),
            (panasonic_wave([7, 1569]), "SMA21-JP1-0001",
             {"request", "A2h", "3 us", "1569 = 1.569 mm", "alarms", "CRC"}, "01000101" * 2),
        ]:
            self.capture(wave.vcd(), model, "--wires", "a.svg", "--frame", 2)
            self.assertLessEqual(labels, set(self.texts()))
            self.assertTrue("".join(t for t in self.texts() if t in ("0", "1")).startswith(bits))

    def test_the_first_bad_frame(self):
        wave = biss_wave([1, 2]).clocked(flipped(biss_bits(3, 16), 9)).clocked("1" * 29)
        self.capture(wave.vcd(), "biss:16", "--wires", "a.svg", "--frame", "bad", code=1)
        self.assertLessEqual({"biss:16, frame 3: crc", "wrong"}, set(self.texts()))
        self.capture(wave.vcd(), "biss:16", "--wires", "a.svg", "--frame", 4, code=1)
        self.assertIn("no start bit", self.texts())
        self.assertIn("no such frame", self.capture(wave.vcd(), "biss:16", "--wires", "b.svg",
                                                    "--frame", 5, code=2).err)

    def test_names_stay_text(self):
        file = self.folder / '<a>&"\uffff.vcd'
        file.write_bytes(biss_wave([1], 16, "<script>", "\xff\1").vcd().encode("latin-1"))
        self.capture(file, "biss:16", "--plot", "a.svg")
        self.assertIn('biss:16: <a>&"?.vcd', self.texts())
        self.capture(file, "biss:16", "--wires", "a.svg")
        self.assertLessEqual({"<script>", "??"}, set(self.texts()))

    def test_bad_paths_and_usage(self):
        text = biss_wave([1]).vcd()
        self.refused(text, "cannot write none/a.svg", "--plot", "none/a.svg")
        self.refused(text, "is the capture itself", "--wires", "capture.dat")
        self.assertEqual((self.folder / "capture.dat").read_text(), text)
        self.refused(text, "need --model", "--plot", "a.svg", model=None)
        self.refused(text, "no frames", "--wires", "a.svg", model="ab")
        self.refused(text, "--frame says", "--frame", 1)
        self.refused(Wave().biss(1, 16).columns(4e6), "needs time", "--max-speed", 100)
        for option in ["--plot", "--wires"]:
            result = self.capture(text, "biss:16", option, "/dev/full", code=2)
            self.assertIn("No space", result.err)

    def test_progress_is_shown_on_a_terminal_only(self):
        self.assertNotIn("%", self.capture(biss_wave([1]).vcd(), "biss:16").err)
        master, slave = pty.openpty()
        self.addCleanup(os.close, master)
        self.addCleanup(os.close, slave)
        subprocess.run([LIKA, "capture", "capture.dat", "--model", "biss:16"], cwd=self.folder,
                       stdout=subprocess.DEVNULL, stderr=slave, check=True)
        shown = b""
        while b"capture.dat" not in shown:
            shown += os.read(master, 4096)
        self.assertRegex(shown, rb"^\r\[#+ *\] +\d+%\r +\rcapture.dat")


if __name__ == "__main__":
    unittest.main()
