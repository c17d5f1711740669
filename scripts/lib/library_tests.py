"""The quick tests of the libraries alone, for the checks that judge those tests."""

import json
from dataclasses import dataclass
from pathlib import Path

from .project import meson_build, run

PACKAGES = ["git", "gcc", "libc6-dev", "meson", "ninja-build", "pkgconf", "libcmocka-dev"]


@dataclass(frozen=True)
class Test:
    name: str
    target: str  # The program, as ninja names it.
    command: list[str]
    environment: dict[str, str]


def configure(source: Path, build: Path, *options: str) -> None:
    meson_build(build, str(source), "-Dtests=enabled", "-Dtools=disabled", "-Dexamples=disabled",
                "-Ddefault_library=static", "-Ddebug=false", *options)


def quick_tests(build: Path) -> list[Test]:
    return [
        Test(test["name"], str(Path(test["cmd"][0]).relative_to(build)), test["cmd"], test["env"])
        for test in json.loads(run("meson", "introspect", "--tests", build))
        if "lika:slow" not in test["suite"] and Path(test["cmd"][0]).is_relative_to(build)
    ]
