"""Recognise which provider a wave file comes from, and so what its names mean."""

import logging
from collections.abc import Iterable

from swellsite.readers.text.decoding import key
from swellsite.readers.waves import quantities
from swellsite.readers.waves.providers.buoys import BUOYS
from swellsite.readers.waves.providers.declaration import Provider, listed
from swellsite.readers.waves.providers.hindcasts import HINDCASTS

log = logging.getLogger(__name__)

# Buoys come first because their signs are more specific. For example, the Marine Institute's
# WaveHeight also matches a name of Open-Meteo's.
PROVIDERS = (*BUOYS, *HINDCASTS)
UNKNOWN = Provider("an unknown provider", ())


def recognise_provider(names: Iterable[str], above: str = "") -> Provider:
    """Return the provider of a file, or `UNKNOWN` if none is recognised.

    `names` are the file's columns or variables, and `above` is any text in or above its headings.
    """
    keys = set(map(key, names))
    marked = (provider for provider in PROVIDERS if provider.mark and provider.mark in above)
    signed = (p for p in PROVIDERS if any(keys >= set(map(key, listed(s))) for s in p.signs))
    if provider := next(marked, None) or next(signed, None):
        log.info(f"read as a file of {provider.name}")
    return provider or UNKNOWN


def candidate_names(provider: Provider) -> dict[str, tuple[str, ...]]:
    """Return the names that each quantity and role may have in a provider's files, best first.

    The provider's names come first, then the common names to which it gives no other meaning.
    """
    declared = {role: listed(names) for role, names in provider.names.items()}
    taken = {key(name) for names in (*declared.values(), listed(provider.other)) for name in names}
    return {
        role: declared.get(role, ()) + tuple(name for name in common if key(name) not in taken)
        for role, common in (quantities.NAMES | quantities.ROLES).items()
    }


def all_hs_names() -> tuple[str, ...]:
    """Return every name for the significant wave height: the common ones and each provider's."""
    declared = (name for provider in PROVIDERS for name in listed(provider.names.get("hs", "")))
    return tuple(dict.fromkeys((*quantities.NAMES["hs"], *declared)))
