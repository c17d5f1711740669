"""Runs `lika capture`. Meson names the command in the environment."""

import json
import os
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import Any

LIKA = os.path.abspath(os.environ["LIKA"])
HAS_LIBZIP = os.environ.get("LIKA_HAS_LIBZIP", "1") == "1"
needs_libzip = unittest.skipUnless(HAS_LIBZIP, "built without libzip")


@dataclass
class Result:
    out: str
    err: str

    def rows(self, kind="position") -> list[dict[str, Any]]:
        return [row for row in map(json.loads, self.out.splitlines()) if row["type"] == kind]

    def column(self, name, kind="position") -> list[Any]:
        return [row.get(name) for row in self.rows(kind)]

    def positions(self) -> list[Any]:
        """The counts of each good frame, and the status of each other."""
        return [row["counts"] if row["status"] == "ok" else row["status"] for row in self.rows()]

    def registers(self) -> list[tuple[Any, ...]]:
        return [(row["op"], row["address"], row.get("value", row["status"]))
                for row in self.rows("register")]


class CaptureTest(unittest.TestCase):
    """Each test has a scratch folder, in which the command runs."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def lika(self, *words, code=0, stdin=b"") -> Result:
        """`code` is the exit status expected, or None for 0 or 1."""
        done = subprocess.run([LIKA, *map(str, words), "--format", "json"], input=stdin,
                              capture_output=True, cwd=self.folder, timeout=120, check=False)
        result = Result(done.stdout.decode(), done.stderr.decode(errors="replace"))
        self.assertIn(done.returncode, (0, 1) if code is None else (code,),
                      f"{words}\n{result.out[-900:]}\n{result.err}")
        return result

    def capture(self, content, model, *words, code=0) -> Result:
        """`content` is a path, or goes into a file whose name says nothing of its format."""
        if not isinstance(content, Path):
            data = content.encode() if isinstance(content, str) else content
            content = self.folder / "capture.dat"
            content.write_bytes(data)
        return self.lika("capture", content, *(["--model", model] if model else []), *words,
                         code=code)

    def refused(self, content, pattern, *words, model="biss:16") -> None:
        result = self.capture(content, model, *words, code=2)
        self.assertRegex(result.err, pattern)
        self.assertEqual(result.out, "")
