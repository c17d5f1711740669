"""Builds liblika for a small CPU, links parts of it, and reads back what they hold."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from .building import CACHE, FREESTANDING, SECTIONS, in_parallel
from .project import ROOT, run, sources


@dataclass(frozen=True)
class Piece:
    """One function or constant in a linked image."""

    file: str
    name: str
    size: int


@dataclass(frozen=True)
class Image:
    flash: int  # The library's own bytes, with the padding between them.
    helpers: int  # Bytes from the compiler's run-time library.
    constants: int  # The part of `flash` that is not code.
    pieces: list[Piece]
    symbols: set[str]


class Library:
    """The objects of src/ for one CPU."""

    def __init__(self, name: str, prefix: str, flags: list[str]) -> None:
        self.name = name
        self.prefix = prefix
        self.compiler = [f"{prefix}gcc", *flags]
        self.folder = Path("build-footprint") / name.lower()
        (ROOT / self.folder).mkdir(parents=True, exist_ok=True)
        self.objects = in_parallel(self.compile, sources("src"))

    def compile(self, source: Path) -> Path:
        output = self.folder / f"{source.stem}.o"
        # -fbuiltin undoes the part of -ffreestanding that ordinary firmware builds do not have.
        flags = ["-std=c99", "-Os", "-g", "-fstack-usage", *FREESTANDING, "-fbuiltin", *SECTIONS]
        run(*CACHE, *self.compiler, *flags, "-c", source.relative_to(ROOT), "-o", output)
        return output

    def tool(self, name: str, *arguments: str | Path) -> str:
        return run(f"{self.prefix}{name}", *arguments)

    def symbols(self, *options: str) -> set[str]:
        return {line.split()[-1] for line in self.tool("nm", "-A", *options, *self.objects)
                .splitlines()}

    def public(self) -> set[str]:
        return {name for name in self.symbols("--defined-only", "-g") if not name.endswith("_")}

    def imports(self) -> set[str]:
        return self.symbols("--undefined-only") - self.symbols("--defined-only", "-g")

    def variables(self) -> list[str]:
        """The sections and common symbols that need RAM."""
        sizes = self.tool("size", "-A", *self.objects)
        common = re.findall(r" C (\S+)", self.tool("nm", *self.objects))
        return re.findall(r"^(\.(?:data|bss)\S*) +[1-9]", sizes, re.M) + common

    def link(self, label: str, names: Iterable[str]) -> Image:
        """What firmware that uses just these names takes from the library."""
        output = self.folder / f"{label}.elf"
        map_file = output.with_suffix(".map")
        wanted = [f"-Wl,--require-defined={name}" for name in names]
        outside = ["-Wl,--defsym=memcpy=0", "-Wl,--defsym=memset=0"]
        run(*self.compiler, "-nostdlib", "-Wl,--gc-sections,--entry=0", f"-Wl,-Map={map_file}",
            *wanted, *outside, *self.objects, "-lgcc", "-o", output)

        placed = (ROOT / map_file).read_text().split("Linker script and memory map")[1]
        pieces, helpers, constants = [], 0, 0
        entry = r"^ \.(text|rodata|progmem|init|ARM\.ex)\.?(\S*)\s+0x\w+ +(0x\w+) (\S+)$"
        for kind, name, digits, file in re.findall(entry, placed, re.M):
            size = int(digits, 16)
            if Path(file) not in self.objects:
                helpers += size
            elif size > 0:
                pieces.append(Piece(f"{Path(file).stem}.c", name, size))
                constants += size if kind == "rodata" else 0
        text, data = self.tool("size", output).splitlines()[1].split()[:2]
        symbols = {line.split()[-1] for line in self.tool("nm", output).splitlines()}
        return Image(int(text) + int(data) - helpers, helpers, constants, pieces, symbols)
