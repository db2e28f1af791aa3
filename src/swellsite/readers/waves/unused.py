"""Warn of unused columns or variables in a wave file that the user may have meant to use."""

import logging
import re
from collections.abc import Collection, Mapping

from swellsite.readers.text.decoding import key, words
from swellsite.readers.waves.providers.declaration import Provider, listed

log = logging.getLogger(__name__)

# These names belong to the wind, the current or a part of the sea, so they are never suggested.
_NOT_THE_WHOLE_SEA = re.compile(
    r"wind|wnd|gust|swell|curr|\bcur\b|partition|\b(sw\d?|ww|sea|s\d|p\d|sst|air)$|temp|pres|time"
)
# Each entry holds a pattern for the names of one kind, and the roles that such a variable could
# fill. No warning is needed if one of those roles is filled already.
_NAME_PATTERNS = {
    "a period": (
        r"period|^th\d|^t au|^t ?(e|p|z|m|s|peak|mean|avg|sig)? ?\d*\b(?<!^t)|\bt?per\b",
        ("te",),
    ),
    "a direction": (r"dir|theta|^[dm]wd\b", ("direction", "mean_direction")),
    "a depth": (r"depth|^dep\b|bathy|profond|tiefe", ("depth",)),
    "a longitude": (r"\b(lon|long|lng|longitude)\b", ("lon",)),
    "a latitude": (r"\b(lat|latitude)\b", ("lat",)),
    "a quality flag": (r"flag|\bq[ca]\b|quality", ("flag",)),
}


def warn_of_overlooked_names(
    unused: Mapping[str, str], roles: Collection[str], provider: Provider, file: str
) -> None:
    """Warn of unused names that look like something the record lacks, such as a period.

    `unused` maps each unused name to its description. `roles` are the quantities and roles that the
    record has already.
    """
    known = set(map(key, listed(provider.other)))
    for kind, (pattern, possible_roles) in _NAME_PATTERNS.items():
        likely = [
            name
            for name, description in unused.items()
            if key(name) not in known and _looks_like(pattern, name, description)
        ]
        if likely and not set(possible_roles) & set(roles):
            settings = [f"variables.{role}" for role in possible_roles]
            if kind == "a period" and not {"tp", "fp"} & set(roles):
                settings += ["variables.tp", "variables.mean_period"]
            log.warning(
                f"{file}: {', '.join(likely)} {'looks' if len(likely) == 1 else 'each look'} like "
                f"{kind}, but {'is not' if len(likely) == 1 else 'none is'} used. To use "
                f"{'it' if len(likely) == 1 else 'one'}, name it as {' or '.join(settings)}"
                + (", and list its `bad_flags`." if "flag" in possible_roles else ".")
            )


def _looks_like(pattern: str, name: str, description: str) -> bool:
    """Return whether a name or its description matches the pattern.

    One that belongs to the wind, the current or only a part of the sea never matches.
    """
    plain = " ".join(words(re.sub(r"[(\[].*?[)\]]", " ", name)))
    description = description.casefold().replace("_", " ").replace("wind waves and swell", "")
    if _NOT_THE_WHOLE_SEA.search(plain) or _NOT_THE_WHOLE_SEA.search(description):
        return False
    return bool(re.search(pattern, plain) or re.search(pattern, description))
