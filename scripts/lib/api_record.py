"""The record of the API as text, and how two records differ."""

from itertools import groupby

Api = dict[str, str]

PREAMBLE = "# The public API. scripts/api checks it, and scripts/api --update writes it.\n"


def to_text(api: Api) -> str:
    text = PREAMBLE
    for section, keys in groupby(sorted(api), lambda key: key.split()[0]):
        text += f"\n[{section}]\n"
        text += "".join(f"{key.split(' ', 1)[1]}: {api[key]}".rstrip() + "\n" for key in keys)
    return text


def from_text(text: str) -> Api:
    api = {}
    section = ""
    for line in text.splitlines():
        if line.startswith("["):
            section = line.strip("[]")
        elif line and not line.startswith("#"):
            name, _, detail = line.partition(":")
            api[f"{section} {name}"] = detail.strip()
    return api


def breaks(recorded: Api, present: Api) -> list[str]:
    return [
        f"changed: {key}: {detail} -> {present[key]}" if key in present else f"removed: {key}"
        for key, detail in recorded.items()
        if present.get(key) != detail
    ]


def additions(recorded: Api, present: Api) -> list[str]:
    return [f"added: {key}" for key in sorted(present.keys() - recorded.keys())]
