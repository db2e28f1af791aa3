"""Recognise the time zones that files name."""

import re
from zoneinfo import ZoneInfo

# A zone is either its hours ahead of UTC, or the name of a zone that has daylight saving.
Zone = float | str

# These are hours ahead of UTC. CST and AST have their North American meanings. IST has three
# meanings, so the study must state that zone.
ABBREVIATIONS: dict[str, float] = {
    name: hours
    for hours, names in {
        0: "UTC GMT TU WET",
        1: "CET MEZ BST WEST",
        2: "CEST MESZ EET SAST",
        3: "EEST",
        8: "AWST SGT HKT",
        9: "JST KST",
        9.5: "ACST",
        10: "AEST",
        10.5: "ACDT",
        11: "AEDT",
        12: "NZST",
        13: "NZDT",
        -2.5: "NDT",
        -3: "ADT BRT",
        -3.5: "NST",
        -4: "AST EDT",
        -5: "EST CDT",
        -6: "CST MDT",
        -7: "MST PDT",
        -8: "PST AKDT",
        -9: "AKST",
        -10: "HST",
    }.items()
    for name in names.split()
}
_BY_SEASON = {
    "CET/CEST": "Europe/Brussels",
    "MEZ/MESZ": "Europe/Berlin",
    "WET/WEST": "Europe/Lisbon",
    "EET/EEST": "Europe/Athens",
    "GMT/BST": "Europe/London",
    "EST/EDT|EPT|ET": "America/New_York",
    "CST/CDT|CPT": "America/Chicago",
    "PST/PDT|PPT": "America/Los_Angeles",
    "NZST/NZDT": "Pacific/Auckland",
}
OFFSET = r"(?:UTC|GMT) ?([+\u2212-]) ?(\d\d?)(?::?(\d\d)|(\.\d+))?"


def is_zone(name: str) -> bool:
    """Return whether the time zone database has a zone of this name."""
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        return False
    return True


def zone_in(text: str) -> tuple[Zone, str] | None:
    """Return the time zone that a heading or a line names and the words that name it, or None."""
    if match := re.search(OFFSET, text, re.IGNORECASE):
        hours = int(match[2]) + int(match[3] or 0) / 60 + float(match[4] or 0)
        return hours * (1 if match[1] == "+" else -1), match[0]
    for name in re.findall(r"[A-Z][a-z]+(?:/[A-Z][\w-]+)+", text):
        if is_zone(name):
            return name, name
    # `time_cet` names a zone, but the lower-case `et` in `Date et heure` does not.
    capitals = text if " " in text else text.upper()
    for names, zone in (_BY_SEASON | ABBREVIATIONS).items():
        searched = capitals if len(names) > 2 and "|" not in names else text
        if match := re.search(rf"(?<![A-Za-z])(?:{names})(?![A-Za-z])", searched):
            return zone, match[0]
    return (0, "UTC") if re.search(r"\b(utc|gmt)\b", text) else None
