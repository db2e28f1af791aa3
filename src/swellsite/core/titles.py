"""Turn the names of files and variables into names for people to read."""

import re

_PARTICLES = {"a", "and", "da", "das", "de", "del", "di", "do", "dos", "du", "e", "of", "the", "y"}
_INDEX_TITLES = {"aep": "annual energy", "capacity_factor": "capacity factor", "lcoe": "LCoE"}
_BRAND_SPELLINGS = {"aquabuoy": "AquaBuOY", "undigen": "UNDIGEN"}


def proper(name: object) -> str:
    """Return a name for display: `el_hierro` gives El Hierro, and `rm3_286` gives RM3 286.

    In a name that already has capitals, only the underscores are replaced.
    """
    text = str(name).replace("_", " ")
    if text != text.lower():
        return text
    words = text.split(" ")
    return " ".join(
        word if index and word in _PARTICLES else _capitalise(word)
        for index, word in enumerate(words)
    )


def _capitalise(word: str) -> str:
    """Capitalise a word. Codes such as `rm3` go in capitals, and brands keep their spelling."""
    if word in _BRAND_SPELLINGS:
        return _BRAND_SPELLINGS[word]
    return word.upper() if re.fullmatch(r"[a-z]{1,3}\d+", word) else word[:1].upper() + word[1:]


def starred(name: object, estimated: object) -> str:
    """Return a display name, with a star if its results use estimated converter performance."""
    return proper(name) + "*" * bool(estimated)


def index_words(index: str) -> str:
    """Return the display name of an index for choosing a converter, such as "LCoE" for `lcoe`."""
    return _INDEX_TITLES.get(index, index.upper())


def in_words(long_name: str, units: str = "1") -> str:
    """Return an indicator's long name and units as a label for people to read.

    Names of variables are reworded, and references to the papers' figures are removed.
    """
    text = re.sub(r"\bhs(\d+)\b", r"the \1-year Hs", re.sub(r" \([^()]*Fig\..*?\)", "", long_name))
    text = re.sub(r"\b(mvi|sip|wedi|wapedi|rp|nww|lww|wwp)\b", lambda m: m[0].upper(), text)
    unit = re.sub(r" (\w+)-1", r"/\1", units).replace("kW h", "kWh")
    unit = re.sub(r"^(\w+)-1", r"per \1", unit)
    return text[:1].upper() + text[1:] + f" ({unit})" * (units not in ("1", "year-1"))
