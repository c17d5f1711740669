"""Counts the test cases in a JSON log of `meson test`, which itself counts only programs."""

import json
import re
import sys
from collections import Counter

# One line a case, as CMocka, TAP and Python's unittest print them.
CASES = {
    "passed": r"^\[       OK \] |^ok\b(?!.*# SKIP)|\.\.\. ok$",
    "failed": r"^\[  FAILED  \] (?=\S+$)|^not ok\b|^(?:FAIL|ERROR): ",
    "skipped": r"^\[  SKIPPED \] (?=\S+$)|^ok\b.*# SKIP|\.\.\. skipped ",
}
RESULTS = {"OK": "passed", "EXPECTEDFAIL": "passed", "SKIP": "skipped"}


def count_program(result: str, output: str) -> Counter[str]:
    """The cases of one program. Its own result counts as a case if none of them shows it."""
    # CMocka lists the failed and the skipped a second time, under a heading of their own.
    output = re.sub(r"^\[.{10}\] .*listed below:\n(?:\[.{10}\] \S+\n)*", "", output, flags=re.M)
    counts = Counter({kind: len(re.findall(line, output, re.M)) for kind, line in CASES.items()})
    kind = RESULTS.get(result, "failed")
    if counts[kind] == 0 and (kind == "failed" or sum(counts.values()) == 0):
        counts[kind] = 1
    return counts


def main(log_path: str) -> int:
    total: Counter[str] = Counter()
    with open(log_path, encoding="utf-8") as log:
        for program in map(json.loads, log):
            output = program["stdout"] + "\n" + program.get("stderr", "")
            total += count_program(program["result"], output)
    print(", ".join(f"{total[kind]} {kind}" for kind in CASES))
    return 0 if total["passed"] > 0 and total["failed"] == 0 else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
