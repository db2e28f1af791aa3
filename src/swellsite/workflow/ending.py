"""The last words of a run."""

import re
import shutil
import sys
import textwrap
from pathlib import Path

from swellsite.workflow import handover


def ending(results: Path) -> str:
    """Return the headline results, any files that are left over, and where the atlas is."""
    summary = (results / "summary.txt").read_text(encoding="utf-8")
    if sys.stdout.isatty():
        summary = fitted(summary, shutil.get_terminal_size().columns)
    leftovers = handover.LEFTOVERS.get(results)
    if notice := leftovers and leftovers.notice(handover.clean_command):
        summary += f"\n{notice}\n"
    return f"\n{summary}\nThe atlas is {results / 'atlas.html'}\nResults are in {results}"


def fitted(summary: str, width: int) -> str:
    """Its title and remarks wrapped, and the table between them in parts that fit."""
    parts = [part.splitlines() for part in summary.split("\n\n")]
    parts = [
        _in_parts(lines, width) if at == 1 else [textwrap.fill(line, width) for line in lines]
        for at, lines in enumerate(parts)
    ]
    return "\n\n".join("\n".join(lines) for lines in parts) + "\n"


def _in_parts(table: list[str], width: int) -> list[str]:
    """Each part repeats the first column. Columns are parted by two spaces in every line."""
    rows = [line.ljust(max(map(len, table))) for line in table]
    inked = "".join("x" if "".join(own).strip() else " " for own in zip(*rows, strict=True))
    ends = [found.end() for found in re.finditer("x(?=  |$)", inked)]
    lines: list[str] = []
    first = start = ends[0] if ends else 0
    while later := [end for end in ends if end > start]:
        stop = max((end for end in later if first + end - start <= width), default=later[0])
        lines += [*((row[:first] + row[start:stop]).rstrip() for row in rows), ""]
        start = stop
    return lines[:-1] or table
