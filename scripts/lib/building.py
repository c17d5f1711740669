"""What the checks that compile for themselves share: running tools, and tables in the docs."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).resolve().parents[2]
WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror"]
FREESTANDING = ["-ffreestanding", "-Iinclude", "-isystem", "tests/targets/runtime"]
SECTIONS = ["-ffunction-sections", "-fdata-sections"]
CACHE = ["ccache"] if shutil.which("ccache") else []

Item = TypeVar("Item")
Result = TypeVar("Result")


class Failure(Exception):
    """A check cannot go on; the text says why."""


def run(*command: str | Path, directory: Path = ROOT) -> str:
    """The standard output of a command that must succeed."""
    done = subprocess.run(command, cwd=directory, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise Failure(f"{' '.join(map(str, command))}\n{done.stdout}{done.stderr}")
    return done.stdout


def in_parallel(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    pool = ThreadPoolExecutor(len(os.sched_getaffinity(0)))
    try:
        return list(pool.map(work, items))
    finally:
        pool.shutdown(cancel_futures=True)


def sources(*folders: str) -> list[Path]:
    """The C files under the folders, relative to the root."""
    found = (path for folder in folders for path in (ROOT / folder).rglob("*.c"))
    return sorted(path.relative_to(ROOT) for path in found)


def table(rows: Sequence[Sequence[str]]) -> str:
    """A Markdown table that also reads well on a terminal. The first row is its head."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = [" | ".join(map(str.ljust, row, widths)) for row in rows]
    lines.insert(1, " | ".join("-" * width for width in widths))
    return "".join(f"| {line} |\n" for line in lines)


def page_holds(page: str, blocks: dict[str, str], update: bool) -> bool:
    """Whether each text stands between its two marks in the page. `update` puts it there."""
    old = new = (ROOT / page).read_text(encoding="utf-8")
    for name, text in blocks.items():
        marks = re.search(rf"<!-- generated: {name} -->\n(.*?)<!-- end -->", new, re.S)
        if marks is None:
            raise Failure(f"{page} has no block named {name}")
        new = f"{new[:marks.start(1)]}\n{text}\n{new[marks.end(1):]}"
    if update:
        (ROOT / page).write_text(new, encoding="utf-8")
    return update or new == old


def finish(check: Callable[[], list[str]]) -> None:
    """Runs a check that returns its complaints, and exits accordingly."""
    try:
        complaints = check()
    except Failure as failure:
        complaints = [str(failure)]
    sys.stdout.flush()
    for complaint in complaints:
        print(f"FAILED: {complaint}", file=sys.stderr)
    sys.exit(1 if complaints else 0)
