"""What the checks that compile for themselves share: flags, workers, and tables in the docs."""

import os
import re
import shutil
import sys
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from .project import ROOT, Failure, report

WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror"]
FREESTANDING = ["-ffreestanding", "-Iinclude", "-isystem", "tests/targets/runtime"]
SECTIONS = ["-ffunction-sections", "-fdata-sections"]
CACHE = ["ccache"] if shutil.which("ccache") else []

Item = TypeVar("Item")
Result = TypeVar("Result")


def in_parallel(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    pool = ThreadPoolExecutor(len(os.sched_getaffinity(0)))
    try:
        return list(pool.map(work, items))
    finally:
        pool.shutdown(cancel_futures=True)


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


def finish(check: Callable[[], list[str]], all_good: str) -> None:
    """Runs a check that returns its complaints, and exits accordingly."""
    try:
        complaints = check()
    except Failure as failure:
        complaints = [str(failure)]
    sys.stdout.flush()
    sys.exit(report(complaints, all_good))
