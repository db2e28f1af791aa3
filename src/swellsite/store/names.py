"""The public names of a quantity's variants, and the path of a figure's copy for the atlas.

No other module knows how these names are made.
"""

from pathlib import Path

from swellsite.core.variants import Basis, Generator, Scale, Variant

_SUFFIXES: dict[Variant, str] = {
    Scale.FARM: "_farm",
    Generator.OPTIMISED: "_optimised",
    Basis.NET: "_net",
}


def public_name(figure: str, *variants: Variant) -> str:
    """Return the stored name of a variant of a quantity, such as `aep_farm_optimised`."""
    return figure + "".join(suffix for kind, suffix in _SUFFIXES.items() if kind in variants)


def web_copy(figure: str) -> Path:
    """Return the path of the atlas's WebP copy of a figure, a third the size of the PNG."""
    return Path(figure).parent / "atlas" / f"{Path(figure).stem}.webp"
