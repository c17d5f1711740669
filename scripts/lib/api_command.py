"""Reads the command's API: its commands and options from the help, its JSON from real runs."""

import json
import re
import shlex
import subprocess
import tempfile
from pathlib import Path

from .project import Failure, run

# Between them, these print every kind of row. They run in turn, in one scratch folder.
SAMPLES = """
    models
    info SMA21-SC1-0001
    info SMA21-G11-0001 --cable 80m --travel 1.5m
    info ASC85-GG1-25
    info SMLA-I7-1-08 --radius 500mm
    decode --model biss:22 C000867405DE0000 C000867405DE8000 FFFFFFFFFFFFFFFF
    decode --model SMA21-JP1-0001 A20010325400D4
    read --port sim --model ASC85-SC --count 20 --sim-speed 10rpm --sim-fault flip,at=9,bit=12
    read --port sim --model SMA21-GG1-0001 --count 20 --sim-speed 1m/s --sim-fault flip,at=9
    identify --port sim --model ASC85-SC
    identify --port sim --model SMA21-SC1-0001
    identify --port sim --model SMA21-JP1-0001
    identify --port sim --model SMLA-I7-1-08
    diagnose --port sim --model ASC85-SC
    diagnose --port sim --model ASC85-SC --sim-fault error
    diagnose --port sim --model SMA21-JP1-0001 --sim-fault error
    config --port sim --model ASC85-SC --sim-set counts-per-turn=3600
    config --port sim --model SMLA-I7-1-08
    preset 10000 --port sim --model SMLA-I7-1-08 --trace preset.vcd
    register read 0x78 2 --port sim --model ASC85-SC
    memory read 0 4 --port sim --model ASC85-SC
    capture preset.vcd --model SMLA-I7-1-08
    capture preset.vcd
"""

JSON_TYPES = {bool: "boolean", int: "number", float: "number", str: "string", list: "array"}


def section(help_text: str, title: str) -> str:
    found = re.search(rf"^{title}.*:\n((?:  .*\n)+)", help_text, re.M)
    if found is None:
        raise Failure(f"{help_text}\nThis help has no {title} section.")
    return found[1]


def options(lika: Path) -> dict[str, str]:
    api = {}
    for command in re.findall(r"^  (\S+)", section(run(lika, "help"), "Commands"), re.M):
        api[f"lika command {command}"] = "exists"
        listed = section(run(lika, "help", command), "Options")
        for option, value in re.findall(r"^  (--\S+)(?: (\S+))?", listed, re.M):
            api[f"lika option {command} {option}"] = "takes a value" if value else "flag"
            for choice in value.split("|") if "|" in value else []:
                api[f"lika choice {command} {option} {choice}"] = "exists"
    return api


def fields(lika: Path) -> dict[str, str]:
    api = {}
    with tempfile.TemporaryDirectory() as scratch:
        for sample in filter(None, map(str.strip, SAMPLES.splitlines())):
            done = subprocess.run([lika, "--format=json", *shlex.split(sample)], cwd=scratch,
                                  stdin=subprocess.DEVNULL, capture_output=True, text=True)
            if done.returncode not in (0, 1):
                raise Failure(f"lika {sample}\n{done.stderr}")
            for row in map(json.loads, done.stdout.splitlines()):
                for name, value in row.items():
                    if name != "type" and value is not None:
                        api[f"lika json {row['type']}.{name}"] = JSON_TYPES[type(value)]
    return api


def read(lika: Path) -> dict[str, str]:
    return options(lika) | fields(lika)
