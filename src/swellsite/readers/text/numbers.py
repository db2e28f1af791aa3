"""Parse numbers with a decimal point or a decimal comma, and with any thousands separators."""

import re
from collections.abc import Iterable

import numpy as np

_BLANKS = {"", "mm", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "\\n", "?", "."}
_BLANKS |= {"n/e", "n/d", "nd", "-nan", "missing"}
_BLANKS |= {"-", "--", "---", "–", "—"}
_TIDY = str.maketrans(
    {"\u2212": "-", "–": "-", "\u2019": "'", "\u00a0": " ", "\u202f": " ", "\u2009": " "}
)


def _number_pattern(decimal: str, group: str) -> re.Pattern[str]:
    """Return a pattern that matches numbers with this decimal mark and thousands separator."""
    whole = rf"\d+|[1-9]\d{{0,2}}([{group} '_]\d{{3}})+|[1-9]\d?(,\d\d)+[{group}]\d{{3}}"
    return re.compile(rf"[+-]?(({whole})([{decimal}]\d*)?|[{decimal}]\d+)([eE][+-]?\d+)?")


_FORMS = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}
_PART = r"\d+(?:[.,]\d+)?"
_DEGREES = re.compile(
    rf"(?P<before>[NSEWnsew])? *(?P<sign>[+-])?(?P<d>{_PART})"
    rf"(?:(?: ?[°º˚d:-] ?| )(?P<m>{_PART})(?:(?: ?['′m:-] ?| )(?P<s>{_PART}))?)?"
    r"(?: ?(?:[°º˚'′\"″”]|'')|(?<=m\d\d)s)? *(?P<after>[NSEWnsew])?"
)


def is_blank(text: str) -> bool:
    """Return whether a cell is empty or marks a missing value, as `n/a` does."""
    return text.lower() in _BLANKS


def parse(text: str, decimal: str) -> float | None:
    """Parse a cell with this decimal mark. Return NaN for a blank, and None if it is no number."""
    if is_blank(text):
        return np.nan
    text = (
        text.translate(_TIDY).removeprefix("'").removeprefix('="').removesuffix('"').rstrip("°º ")
    )
    percent = text.endswith("%")
    text = text.removesuffix("%").rstrip()
    if not _FORMS[decimal].fullmatch(text):
        return None
    digits = re.sub(r"[ '_,]" if decimal == "." else r"[ '_.]", "", text).replace(",", ".")
    value = float(digits) / 100 if percent else float(digits)
    return value if abs(value) < 1e38 else None  # The value must fit in a float32.


def parse_either(text: str, preferred: str) -> float | None:
    """Parse a cell with the preferred decimal mark, or with the other mark if only that fits."""
    value = parse(text, preferred)
    return parse(text, "," if preferred == "." else ".") if value is None else value


def parse_degrees(text: str, decimal: str) -> float | None:
    """Parse an angle with minutes, seconds or a hemisphere letter to decimal degrees.

    South and west are negative. The result is None if the text is not such an angle.
    """
    match = _DEGREES.fullmatch(text.translate(_TIDY).strip())
    if not match or (match["before"] and match["after"]):
        return None
    parts = [parse_either(part, decimal) or 0.0 for part in match.group("d", "m", "s") if part]
    if any(part >= 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1]):
        return None
    is_negative = match["sign"] == "-" or (match["before"] or match["after"] or "N") in "SWsw"
    return sum(part / 60**index for index, part in enumerate(parts)) * (-1 if is_negative else 1)


def is_number(text: str) -> bool:
    """Return whether a cell is a number with either decimal mark."""
    return not is_blank(text) and any(parse(text, mark) is not None for mark in _FORMS)


def marks_proven(texts: Iterable[str]) -> set[str]:
    """Return each decimal mark that is the only one to fit some cell. `1.234` fits both marks."""
    proven: set[str] = set()
    for text in texts:
        fitting = [mark for mark in _FORMS if parse(text, mark) is not None]
        if len(fitting) == 1:
            proven.add(fitting[0])
    return proven


def decimal_mark(cells: Iterable[str], other_cells: Iterable[str], separator: str) -> str | None:
    """Return the decimal mark of some distinct cells, or None if it is ambiguous.

    The cells themselves decide if they can, and otherwise the file's `other_cells`. If neither
    does, a point is a decimal point unless semicolons separate the cells, and a comma is ambiguous.
    """
    cells = list(cells)
    doubtful = "".join(text for text in cells if "." in text or "," in text)
    if not doubtful:
        return "."
    for texts in (cells, other_cells):
        if len(proven := marks_proven(texts)) == 1:
            return proven.pop()
    return "." if "," not in doubtful and separator != ";" else None
