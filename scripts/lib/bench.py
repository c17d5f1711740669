"""Builds the files in bench/, prints what they cost, and checks the budgets and docs/speed.md."""

import argparse
import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from .bench_emulator import Entry, Program
from .building import finish
from .project import ROOT, run, sources

BUILD = ROOT / "build-bench"
HARNESS = ROOT / "bench" / "harness"
PAGE = ROOT / "docs" / "speed.md"
TABLES = re.compile(r"(?<=<!-- scripts/bench -->\n).*(?=<!-- end -->)", re.S)

COMPILER = "arm-none-eabi-gcc"
# Freestanding, so that no C library need be installed, but with the built-ins that firmware has.
FLAGS = ["-mthumb", "-std=c99", "-ffreestanding", "-fbuiltin", "-ffunction-sections"]
FLAGS += ["-fdata-sections", "-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror"]
FLAGS += ["-Iinclude", "-Itests/support", "-Ibench/harness/libc"]


class Column(NamedTuple):
    name: str
    cpu: str
    optimisation: str

    def folder(self) -> Path:
        return BUILD / f"{self.cpu}{self.optimisation}"


# A case's two budgets are for the first two.
COLUMNS = [
    Column("M4", "cortex-m4", "-O2"),
    Column("M0+", "cortex-m0plus", "-O2"),
    Column("M4 -Os", "cortex-m4", "-Os"),
]


def compile_file(source: Path, column: Column) -> Path:
    """Compiles a file, unless its object is newer than all that it is made from."""
    target = (column.folder() / source.relative_to(ROOT)).with_suffix(".o")
    try:
        inputs = target.with_suffix(".d").read_text().replace("\\\n", "").split()[1:]
        if all((ROOT / i).stat().st_mtime < target.stat().st_mtime for i in [*inputs, __file__]):
            return target
    except FileNotFoundError:
        target.parent.mkdir(parents=True, exist_ok=True)
    flags = [f"-mcpu={column.cpu}", column.optimisation, *FLAGS]
    run(COMPILER, *flags, "-MMD", "-c", source, "-o", target)
    return target


def build(files: list[Path], column: Column) -> list[Program]:
    shared = [*sources("src"), *sources("bench/harness"), *sources("bench/baselines")]
    if any("<lika/sim.h>" in file.read_text() for file in files):
        shared += sources("sim")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        objects = {s: pool.submit(compile_file, s, column) for s in shared + files}
    programs = []
    for file in files:
        path = column.folder() / f"{file.stem}.elf"
        run(COMPILER, f"-mcpu={column.cpu}", "-mthumb", "-nostdlib", "-T", HARNESS / "link.ld",
            "-Wl,--gc-sections,--entry=bench_start,--no-warn-rwx-segments", "-o", path,
            *(objects[source].result() for source in [file, *shared]), "-lgcc")
        programs.append(Program(path, column.cpu))
    return programs


def figures(entries: tuple[Entry, ...], programs: tuple[Program, ...], profile: bool) -> list[int]:
    """One case's bytes or instructions in each column."""
    if entries[0].function == 0:
        return [entry.size for entry in entries]
    counts = [program.measure(entry) for entry, program in zip(entries, programs)]
    if profile:
        for count, column in zip(counts, COLUMNS):
            parts = ", ".join(f"{name} {n}" for name, n in count.most_common())
            print(f"{entries[0].title} ({column.name}): {parts}", file=sys.stderr)
    return [count.total() for count in counts]


def table(heading: str, rows: list[list[str]]) -> str:
    rows = [[heading, "M4", "budget", "M0+", "budget", "M4 -Os"], *rows]
    width = max(len(row[0]) for row in rows)
    rows.insert(1, ["-" * width] + ["-----:"] * 5)
    return "".join(
        f"| {title:{width}} | " + " | ".join(f"{cell:>6}" for cell in cells) + " |\n"
        for title, *cells in rows
    )


def measure_all(files: list[Path], profile: bool) -> tuple[str, list[str]]:
    """Returns the tables, one for each file, and the budgets that were missed."""
    tables, missed = [], []
    for file, programs in zip(files, zip(*(build(files, column) for column in COLUMNS))):
        rows = []
        for entries in zip(*(program.entries for program in programs)):
            entry = entries[0]
            rows.append([entry.title + (", bytes" if entry.function == 0 else "")])
            counts = figures(entries, programs, profile)
            for column, n, budget in zip(COLUMNS, counts, entry.budgets):
                rows[-1] += [str(n), str(budget or "")]
                if 0 < budget < n:
                    missed.append(f"{entry.title} ({column.name}): {n}, over its {budget}")
            rows[-1].append(str(counts[-1]))
        tables.append(table(f"`bench/{file.name}`", rows))
    return "\n".join(tables), missed


def check_page(tables: str, update: bool) -> list[str]:
    compiler = f"Compiled by {COMPILER} {run(COMPILER, '-dumpversion').strip()}.\n"
    page = PAGE.read_text()
    fresh, places = TABLES.subn(lambda _: f"{compiler}\n{tables}", page)
    if places != 1:
        return ["docs/speed.md has lost the markers around its tables"]
    if update:
        PAGE.write_text(fresh)
    elif compiler not in page:
        print("docs/speed.md is not checked: its figures are another compiler's", file=sys.stderr)
    elif fresh != page:
        return ["docs/speed.md is out of date: run scripts/bench --update"]
    return []


def main() -> list[str]:
    known = {file.stem: file for file in sorted((ROOT / "bench").glob("*.c"))}
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--update", action="store_true", help="rewrite docs/speed.md's tables")
    parser.add_argument("--profile", action="store_true", help="show each count by function")
    parser.add_argument("names", nargs="*", metavar="NAME", help="only these: " + ", ".join(known))
    options = parser.parse_args()
    if unknown := set(options.names) - set(known):
        parser.error(f"there is no bench/{min(unknown)}.c")
    if options.update and options.names:
        parser.error("--update rewrites every table, so it takes no NAME")

    tables, problems = measure_all([known[n] for n in options.names or known], options.profile)
    print(tables)
    if not options.names:
        problems += check_page(tables, options.update)
    return problems


if __name__ == "__main__":
    finish(main, "Every result is right, and every budget is met.")
