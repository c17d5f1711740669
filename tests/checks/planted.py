"""A copy of the checkout, shared by the tests, in which each plants its faults."""

import atexit
import functools
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from lib.project import snapshot


@functools.cache
def checkout() -> Path:
    folder = tempfile.mkdtemp(prefix="lika-self-test-")
    atexit.register(shutil.rmtree, folder)
    return snapshot(Path(folder).resolve())


class PlantedTest(unittest.TestCase):
    def write(self, name, text):
        """Lasts until the end of the test."""
        path = checkout() / name
        if path.exists():
            self.addCleanup(path.write_text, path.read_text())
        else:
            self.addCleanup(path.unlink)
        path.write_text(text)

    def replace(self, name, old, new):
        text = (checkout() / name).read_text()
        self.assertIn(old, text)
        self.write(name, text.replace(old, new, 1))

    def check(self, command, status, *findings):
        done = subprocess.run(["sh", "-c", f"scripts/{command} 2>&1"], cwd=checkout(),
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True)
        self.assertEqual(done.returncode, status, done.stdout)
        for finding in findings:
            self.assertIn(finding, done.stdout)
        return done.stdout
