"""The public name of a figure's variant. Nothing else knows how such names are made."""

from swellsite.core.variants import Basis, Generator, Scale, Variant

_SUFFIXES: dict[Variant, str] = {
    Scale.FARM: "_farm",
    Generator.OPTIMISED: "_optimised",
    Basis.NET: "_net",
}


def public_name(figure: str, *variants: Variant) -> str:
    """The name under which it is written, such as `aep_farm_optimised`."""
    return figure + "".join(suffix for kind, suffix in _SUFFIXES.items() if kind in variants)
