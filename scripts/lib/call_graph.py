"""Who calls whom in the compiled library, and how much stack that takes."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from .linking import Library
from .project import ROOT, Failure

# Relocations and instructions of Thumb and AVR. A jump reuses the caller's stack.
DIRECT = re.compile(r"\s+\w+: R_(?:ARM_THM_(?:CALL|JUMP\d+)|AVR_CALL)\s+([A-Za-z_][\w.]*)$")
LOCAL = re.compile(r"\s+\w+: R_AVR_CALL\s+\.text\.([\w.]+)$")
INDIRECT = re.compile(r"\s+\w+:\t(?:bl?x\w*(?:\.n)?\t(?!lr)\w+|e?i(?:call|jmp))")
CALLING = re.compile(r"\s+\w+:\t(?:blx?(?:eq|ne)?|call|e?icall)\b")
ADDRESS = re.compile(r"R_ARM_ABS32\s+([A-Za-z_][\w.]*)$", re.M)

# For each function pointer, the functions that it may hold.
Pointers = Mapping[str, Iterable[str]]


@dataclass
class Function:
    frame: int
    # Each is a name, and whether the caller's frame is still on the stack during the call.
    calls: set[tuple[str, bool]] = field(default_factory=set)
    pointer_calls: set[tuple[str, bool]] = field(default_factory=set)


def pointer_called_at(place: str, known: Iterable[str]) -> str:
    """The name of the pointer that the source calls at `file:line`."""
    file, line = place.rsplit(":", 1)
    text = (ROOT / file).read_text().splitlines()[int(line) - 1]
    names = [name for name in known if re.search(rf"\b{name}\(", text)]
    if not names:
        raise Failure(f"{place}: a call through a pointer that budgets.py does not list")
    return max(names, key=lambda name: -text.index(f"{name}("))


class CallGraph:
    def __init__(self, library: Library, pointer_names: Iterable[str]) -> None:
        self.functions: dict[str, Function] = {}
        self.pointer_names = list(pointer_names)
        for file in library.objects:
            self.read(file, library.tool("objdump", "-dlr", "--no-show-raw-insn", file))
        relocations = library.tool("objdump", "-r", *library.objects)
        relocations = re.sub(r"RELOCATION RECORDS FOR \[\.debug.*?\n\n", "", relocations, 0, re.S)
        self.pointed_to = set(ADDRESS.findall(relocations)) & set(self.functions)

    def read(self, file: Path, listing: str) -> None:
        usage = (ROOT / file.with_suffix(".su")).read_text()
        if re.search(r"\tdynamic$", usage, re.M):
            raise Failure(f"{file} has a stack frame of no fixed size")
        frames = dict(re.findall(r":([\w.]+)\t(\d+)", usage))
        function, place, calling = Function(0), "", False
        for line in listing.splitlines():
            if label := re.match(r"0+ <([\w.]+)>:", line):
                function = self.define(label[1], frames)
            elif source := re.match(r"(\S+\.[ch]:\d+)", line):
                place = source[1]
            elif callee := DIRECT.match(line) or LOCAL.match(line):
                function.calls.add((callee[1], calling))
            elif re.match(r"\s+\w+:\t", line):
                calling = CALLING.match(line) is not None
                if INDIRECT.match(line):
                    pointer = pointer_called_at(place, self.pointer_names)
                    function.pointer_calls.add((pointer, calling))

    def define(self, name: str, frames: dict[str, str]) -> Function:
        """A header's inline function may stand in several files; the largest frame counts."""
        frame = frames.get(name) or frames[re.sub(r"\.\d+", "", name)]
        function = self.functions.setdefault(name, Function(0))
        function.frame = max(function.frame, int(frame))
        return function

    def callees(self, name: str, pointers: Pointers) -> set[tuple[str, bool]]:
        function = self.functions.get(name, Function(0))
        return function.calls | {
            (target, nested)
            for pointer, nested in function.pointer_calls
            for target in pointers.get(pointer, [])
        }

    def reached(self, roots: Iterable[str], pointers: Pointers) -> set[str]:
        found, waiting = set(), list(roots)
        while waiting:
            name = waiting.pop()
            if name not in found:
                found.add(name)
                waiting += [callee for callee, _ in self.callees(name, pointers)]
        return found

    def deepest(self, name: str, pointers: Pointers,
                callers: tuple[str, ...] = ()) -> list[tuple[str, int]]:
        """The chain of calls from `name` that takes the most stack, with each frame's size."""
        if name in callers:
            raise Failure(f"recursion: {' > '.join((*callers, name))}")
        frame = self.functions.get(name, Function(0)).frame
        chains = [[(name, frame)]]
        for callee, nested in sorted(self.callees(name, pointers)):
            below = self.deepest(callee, pointers, (*callers, name))
            chains.append([(name, frame if nested else 0), *below])
        return max(chains, key=depth)


def depth(chain: list[tuple[str, int]]) -> int:
    return sum(frame for _, frame in chain)
