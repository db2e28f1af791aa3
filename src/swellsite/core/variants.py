"""The variants in which a figure comes. A table has a column for each kind, and a row for each."""

from enum import StrEnum
from typing import Any


class Scale(StrEnum):
    """Whether a figure is that of one device or of its whole farm."""

    SINGLE = "single"
    FARM = "farm"


class Generator(StrEnum):
    """Whether a converter has the generator of its rating, or one cut to suit its waves."""

    RATED = "rated"
    OPTIMISED = "optimised"

    @classmethod
    def of(cls, optimised: bool) -> "Generator":
        """From `method.farms.optimised`."""
        return cls.OPTIMISED if optimised else cls.RATED


class Basis(StrEnum):
    """Whether demand is taken whole, or net of existing renewables."""

    GROSS = "gross"
    NET = "net"


Variant = Scale | Generator | Basis


def labels(*variants: Variant) -> dict[str, str]:
    """The columns that mark rows as those of these variants."""
    return {type(variant).__name__.lower(): variant.value for variant in variants}


def rows_of(table: Any, *variants: Variant) -> Any:
    """The rows of a DataFrame that belong to all these variants."""
    is_own = True
    for column, value in labels(*variants).items():
        is_own &= table[column].to_numpy() == value
    return table[is_own]
