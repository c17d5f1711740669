"""The compiler arguments with which clang-tidy reads each C file."""

import json
import shlex
from pathlib import Path

from .project import ROOT, meson_build

BUILD = ROOT / "build-lint"

# Files that compile for one CPU only.
TARGETS = {
    "target_avr.c": ["--target=avr", "-mmcu=atmega1284p", "-isystem/usr/lib/avr/include", "-w"],
    "target_cortex_m.c": ["--target=thumbv6m-none-eabi", "-ffreestanding"],
    "target_linux.c": ["--target=riscv32", "-ffreestanding"],
}


def meson_arguments() -> dict[Path, list[str]]:
    meson_build(BUILD, "-Dtests=enabled", "-Dtools=enabled", "-Dexamples=enabled")
    arguments = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        arguments[(BUILD / entry["file"]).resolve()] = [
            f"-I{(BUILD / word[2:]).resolve()}" if word.startswith("-I") else word
            for word in words
            if word.startswith(("-I", "-D", "-std="))
        ]
    return arguments


def other_arguments(path: Path) -> list[str]:
    """For the files that scripts compile without Meson."""
    folders = [ROOT / "include", ROOT / "tests" / "support", path.parent]
    return ["-std=gnu99", *TARGETS.get(path.name, []), *(f"-I{folder}" for folder in folders)]


def commands(files: list[Path]) -> list[list[str]]:
    known = meson_arguments() if files else {}
    return [
        ["clang-tidy", "--quiet", str(file), "--"]
        + (known.get(ROOT / file) or other_arguments(ROOT / file))
        for file in files
    ]
