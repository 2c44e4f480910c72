"""Holds the line counts in docs/trusted-base.md to the files. With --write, brings them up to date.

A row of the page that ends in a number is either a part, whose second cell has patterns for its
files, or a sum of other rows, whose second cell joins their names with "+".
"""

import difflib
import re
import sys
from collections import Counter
from pathlib import Path

from includes import ROOT, TRUSTED, sources

PAGE = ROOT / "docs/trusted-base.md"
ROW = re.compile(r"^(\| (.+?) \| (.+?) \|.* )[\d,]+ \|$", re.MULTILINE)


def matching(pattern: str) -> list[Path]:
    base = ROOT if pattern.startswith("verify/") else ROOT / "lib/exact01"
    files = list(base.glob(pattern + "*" if pattern.endswith("/") else pattern + ".[ch]pp"))
    if not files:
        sys.exit(f"{PAGE}: no file matches {pattern}")
    return files


def recounted(page: str) -> str:
    contents = {name: content for _, name, content in ROW.findall(page)}
    files = {
        name: [file for pattern in re.findall("`(.+?)`", content) for file in matching(pattern)]
        for name, content in contents.items()
    }

    def lines(name: str) -> int:
        if files[name]:
            return sum(file.read_text().count("\n") for file in files[name])
        return sum(map(lines, contents[name].split(" + ")))

    listed = Counter(file for part in files.values() for file in part)
    trusted = Counter(sources(ROOT, *TRUSTED))
    if wrong := (trusted - listed) + (listed - trusted):
        names = ", ".join(str(file.relative_to(ROOT)) for file in wrong)
        sys.exit(f"{PAGE} must list each file of the trusted base once, and no other: {names}")
    return ROW.sub(lambda row: f"{row[1]}{lines(row[2]):,} |", page)


def main() -> None:
    old = PAGE.read_text()
    new = recounted(old)
    if sys.argv[1:] == ["--write"]:
        PAGE.write_text(new)
    elif new != old:
        sys.stdout.writelines(difflib.unified_diff(old.splitlines(True), new.splitlines(True), n=0))
        sys.exit("The counts are out of date: run python3 .ci/trusted_lines.py --write")


if __name__ == "__main__":
    main()
