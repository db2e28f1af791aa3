"""Recognise units of length in their many spellings."""

import re

_METRES = {
    r"m|met(er|re|ro)s?|mètres?": 1.0,
    r"dm|decimet(er|re)s?": 0.1,
    r"cm|centimet(er|re)s?": 0.01,
    r"mm|millimet(er|re)s?": 0.001,
    r"km|kilomet(er|re)s?": 1000.0,
    # The US survey foot is longer by two parts in a million, which is negligible here.
    r"(international|us|us ?survey|survey)? ?(ft|foot|feet)( ?us)?": 0.3048,
    r"fathoms?|fm|ftm": 1.8288,
}


def metres_in(unit: str) -> float | None:
    """Return the length of a unit in metres, or None if it is not a unit of length."""
    plain = re.sub(r"[\s_.()-]+", " ", unit.casefold()).strip()
    return next((size for names, size in _METRES.items() if re.fullmatch(names, plain)), None)
