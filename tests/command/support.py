"""Runs the built command. Meson names it, and the other things built, in the environment."""

import json
import os
import pty
import select
import signal
import subprocess
import tempfile
import time
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import Any

LIKA = os.path.abspath(os.environ["LIKA"])
PATIENCE_S = 60

ASC85 = "ASC85-25-00-SC1"
SMA21 = "SMA21-SC1-0001"
SMLA = "SMLA-I7-1-08"
PANASONIC = "SMA21-JP1-0001"
SSI = "SMA21-GG1-0001"

Row = dict[str, Any]
Cases = list[Any]  # Wraps a table whose columns mix types.


@dataclass
class Result:
    code: int
    out: str
    err: str

    def rows(self, kind=None) -> list[Row]:
        rows = [json.loads(line) for line in self.out.splitlines()]
        return [row for row in rows if kind in (None, row["type"])]

    def column(self, name, kind=None) -> list[Any]:
        return [row.get(name) for row in self.rows(kind)]


class CommandTest(unittest.TestCase):
    """Each test has a scratch folder, in which the command runs."""

    program = LIKA

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def lika(self, *words, code=0, stdin=b"", env=None) -> Result:
        done = subprocess.run(
            [self.program, *map(str, words)], input=stdin, capture_output=True, cwd=self.folder,
            env=os.environ | (env or {}), timeout=PATIENCE_S, check=False)
        result = Result(done.returncode, done.stdout.decode(), done.stderr.decode(errors="replace"))
        self.assertEqual(result.code, code, f"{words}\n{result.out[-600:]}\n{result.err}")
        return result

    def json(self, *words, **settings) -> Result:
        return self.lika(*words, "--format", "json", **settings)

    def sim(self, model, *words, **settings) -> Result:
        """The simulated device keeps what it saves for the length of the test."""
        result = self.json(*words, "--port", "sim", "--model", model, "--sim-state",
                           f"{model}.state", **settings)
        self.assertNotIn("limit broken", result.err)
        return result

    def position(self, model, *words) -> int:
        return int(self.sim(model, "read", "--count", 1, *words).rows()[0]["counts"])

    def start(self, *words, env=None, **streams) -> "subprocess.Popen[bytes]":
        pipes: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        process = subprocess.Popen(
            [self.program, *map(str, words)], cwd=self.folder, env=os.environ | (env or {}),
            bufsize=0, **(pipes | streams))
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def interrupt(self, process, number=signal.SIGINT) -> Result:
        process.send_signal(number)
        out, err = process.communicate(timeout=PATIENCE_S)
        return Result(process.returncode, (out or b"").decode(), (err or b"").decode())

    def on_terminal(self, *words, env=None) -> tuple["subprocess.Popen[bytes]", int]:
        master, slave = pty.openpty()
        self.addCleanup(os.close, master)
        process = self.start(*words, env=env, stdin=slave, stdout=slave, stderr=slave)
        os.close(slave)
        return process, master

    def read_until(self, source, text, times=1) -> str:
        """Reads no further than the text, from a descriptor or a pipe."""
        descriptor = source if isinstance(source, int) else source.fileno()
        seen = b""
        deadline = time.monotonic() + PATIENCE_S
        while seen.count(text.encode()) < times:
            ready = select.select([descriptor], [], [], max(0, deadline - time.monotonic()))[0]
            byte = os.read(descriptor, 1) if ready else b""
            self.assertTrue(byte, f"no {text!r} in {seen!r}")
            seen += byte
        return seen.decode()
