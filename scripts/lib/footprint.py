"""The work of scripts/footprint."""

import argparse
from collections import Counter

from budgets import CEILINGS, FLASH
from building import finish, table
from linking import Image, Library


def verdict(label: str, figure: int, budget: int | None, complaints: list[str]) -> str:
    if budget is None:
        return ""
    if figure <= budget:
        return f"{budget}, met"
    ceiling = CEILINGS.get(label, budget)
    if figure > ceiling:
        complaints.append(f"{label} takes {figure} bytes; at most {ceiling} are allowed")
    return f"{budget}, **missed** by {figure - budget}"


def breakdown(image: Image) -> str:
    files: Counter[str] = Counter()
    for piece in image.pieces:
        files[piece.file] += piece.size
    lines = []
    for file, size in files.most_common():
        lines.append(f"{size:6}  {file}")
        pieces = sorted((p for p in image.pieces if p.file == file), key=lambda p: -p.size)
        lines += [f"{piece.size:14}  {piece.name}" for piece in pieces]
    return "\n".join([*lines, f"{image.flash:6}  in all, with padding\n"])


def main() -> list[str]:
    parser = argparse.ArgumentParser(prog="scripts/footprint")
    parser.add_argument("--detail", choices=[use.label for use in FLASH])
    options = parser.parse_args()
    libraries = [
        Library("Cortex-M4", "arm-none-eabi-", ["-mthumb", "-mcpu=cortex-m4"]),
        Library("Cortex-M0+", "arm-none-eabi-", ["-mthumb", "-mcpu=cortex-m0plus"]),
        Library("AVR", "avr-", ["-mmcu=atmega1284p"]),
    ]
    complaints: list[str] = []
    rows = [["Use", "Cortex-M4", "Budget", "Cortex-M0+", "AVR"]]
    public = libraries[0].public()
    for use in FLASH:
        names = public if use.names is None else {f"lika_{name}" for name in use.names}
        if names - public:
            complaints.append(f"{use.label}: the library lacks {', '.join(names - public)}")
            continue
        images = [library.link(use.label, names) for library in libraries]
        cells = [f"{image.flash} + {image.helpers}" for image in images]
        cells.insert(1, verdict(use.label, images[0].flash, use.budget, complaints))
        rows.append([f"{use.title} (`{use.label}`)", *cells])
        if options.detail == use.label:
            print(breakdown(images[0]))
    print(table(rows))
    return complaints


if __name__ == "__main__":
    finish(main)
