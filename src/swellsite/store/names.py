"""The public name of a figure's variant. Nothing else knows how such names are made."""

from pathlib import Path

from swellsite.core.variants import Basis, Generator, Scale, Variant

_SUFFIXES: dict[Variant, str] = {
    Scale.FARM: "_farm",
    Generator.OPTIMISED: "_optimised",
    Basis.NET: "_net",
}


def public_name(figure: str, *variants: Variant) -> str:
    """The name under which it is written, such as `aep_farm_optimised`."""
    return figure + "".join(suffix for kind, suffix in _SUFFIXES.items() if kind in variants)


def web_copy(figure: str) -> Path:
    """Where the atlas finds a figure as WebP, which is a third the size of the PNG."""
    return Path(figure).parent / "atlas" / f"{Path(figure).stem}.webp"
