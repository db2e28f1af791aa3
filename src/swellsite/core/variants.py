"""The variants of a computed quantity, such as the annual energy of one device or of a farm.

A table has a column for each kind of variant (`scale`, `generator`, `basis`), and a row for each
variant.
"""

from enum import StrEnum
from typing import Any


class Scale(StrEnum):
    """Whether a quantity applies to one device or to its whole farm."""

    SINGLE = "single"
    FARM = "farm"


class Generator(StrEnum):
    """Whether a converter has its nominal generator, or a smaller one chosen for its waves."""

    RATED = "rated"
    OPTIMISED = "optimised"

    @classmethod
    def of(cls, optimised: bool) -> "Generator":
        """Return the variant that the setting `method.farms.optimised` selects."""
        return cls.OPTIMISED if optimised else cls.RATED


class Basis(StrEnum):
    """Whether demand is taken whole, or net of existing renewables."""

    GROSS = "gross"
    NET = "net"


Variant = Scale | Generator | Basis


def labels(*variants: Variant) -> dict[str, str]:
    """Return the columns and values that mark these variants' rows, such as `{"scale": "farm"}`."""
    return {type(variant).__name__.lower(): variant.value for variant in variants}


def rows_of(table: Any, *variants: Variant) -> Any:
    """Return the rows of a DataFrame that belong to all of these variants."""
    is_match = True
    for column, value in labels(*variants).items():
        is_match &= table[column].to_numpy() == value
    return table[is_match]
