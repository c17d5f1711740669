"""As much of Markdown as the documentation scripts need: fences, headings and links."""

import re
import textwrap
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from .project import ROOT

FENCE = re.compile(r"^( *)(`{3,}|~{3,})[ \t]*(\S*).*\n((?:.*\n)*?) *\2[ \t]*(?:\n|\Z)", re.M)
HEADING = re.compile(r"^(#{1,6}) +(.+?) *$", re.M)
# Code spans come first, so that what looks like a link inside one is passed over.
LINK = re.compile(r"`[^`\n]*`|(?P<head>!?\[(?:[^\[\]]|\[[^\]]*\])*\]\()(?P<target>[^)\s]+)")


@dataclass
class Block:
    line: int
    text: str
    language: str | None = None  # None for prose, "" for a fence that names no language.
    indent: str = ""


def pages() -> list[Path]:
    return [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page: Path) -> list[Block]:
    """Prose and code in turn, with prose first and last."""
    text = page.read_text(encoding="utf-8")
    found = []
    at = 0
    for fence in FENCE.finditer(text):
        found.append(Block(text.count("\n", 0, at) + 1, text[at:fence.start()]))
        code = textwrap.dedent(fence[4]) if fence[1] else fence[4]
        found.append(Block(text.count("\n", 0, fence.start()) + 1, code, fence[3], fence[1]))
        at = fence.end()
    return found + [Block(text.count("\n", 0, at) + 1, text[at:])]


def prose(page: Path) -> list[Block]:
    return [block for block in blocks(page) if block.language is None]


def anchors(page: Path) -> list[str]:
    """One for each heading, as GitHub names them."""
    seen: Counter[str] = Counter()
    names = []
    for block in prose(page):
        for _, title in HEADING.findall(block.text):
            name = re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
            names.append(f"{name}-{seen[name]}" if seen[name] else name)
            seen[name] += 1
    return names


def resolve(page: Path, target: str) -> tuple[Path, str] | None:
    """The file and anchor of a relative link; None for one that leaves the project."""
    if re.match(r"[a-z]+:", target):
        return None
    name, _, anchor = target.partition("#")
    return (page.parent / name).resolve() if name else page, anchor


def links(page: Path) -> list[tuple[int, Path, str]]:
    """The line, file and anchor of each relative link."""
    return [
        (block.line + block.text.count("\n", 0, link.start()), *place)
        for block in prose(page)
        for link in LINK.finditer(block.text)
        if link["target"] and (place := resolve(page, link["target"]))
    ]
