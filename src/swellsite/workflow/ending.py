"""The text that is printed at the end of a successful run."""

import re
import shutil
import sys
import textwrap
from pathlib import Path

from swellsite.workflow import handover


def ending(results: Path) -> str:
    """Return the headline results, a notice of any leftover files, and the path of the atlas."""
    summary = (results / "summary.txt").read_text(encoding="utf-8")
    if sys.stdout.isatty():
        summary = fitted(summary, shutil.get_terminal_size().columns)
    leftovers = handover.LEFTOVERS.get(results)
    if notice := leftovers and leftovers.notice(handover.clean_command):
        summary += f"\n{notice}\n"
    return f"\n{summary}\nThe atlas is {results / 'atlas.html'}\nResults are in {results}"


def fitted(summary: str, width: int) -> str:
    """Return the run's summary, laid out for a terminal that is `width` characters wide.

    The title and the remarks are wrapped. The table between them is split into parts that fit.
    """
    parts = [part.splitlines() for part in summary.split("\n\n")]
    parts = [
        _split_table(lines, width)
        if part_index == 1
        else [textwrap.fill(line, width) for line in lines]
        for part_index, lines in enumerate(parts)
    ]
    return "\n\n".join("\n".join(lines) for lines in parts) + "\n"


def _split_table(table: list[str], width: int) -> list[str]:
    """Split a text table into parts of at most `width` characters, and return their lines.

    Each part repeats the first column. A gap between columns is a place where every line has two
    spaces.
    """
    rows = [line.ljust(max(map(len, table))) for line in table]
    text_mask = "".join(
        "x" if "".join(characters).strip() else " " for characters in zip(*rows, strict=True)
    )
    column_ends = [match.end() for match in re.finditer("x(?=  |$)", text_mask)]
    lines: list[str] = []
    first_column_width = start = column_ends[0] if column_ends else 0
    while later_ends := [end for end in column_ends if end > start]:
        stop = max(
            (end for end in later_ends if first_column_width + end - start <= width),
            default=later_ends[0],
        )
        lines += [*((row[:first_column_width] + row[start:stop]).rstrip() for row in rows), ""]
        start = stop
    return lines[:-1] or table
