"""Keep the table of indicators, from which the results' attributes and the manual are made.

To add an indicator, write its formula under `@indicator` in `kpis/formulas/`. If it compares the
cells of a study, write it in `classify/study_wide.py`. The function's name becomes the variable's
name, and the first line of its docstring becomes the variable's `long_name`. Later lines of the
docstring are only for readers of the code.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from swellsite.core.conventions import Array
from swellsite.store.netcdf import Field, field

Formula = TypeVar("Formula", bound=Callable[[Any], Array])
CHOUPIN, MARTINEZ, SIERRA = (
    "Choupin et al. 2022",
    "Martinez and Iglesias 2020",
    "Sierra et al. 2016",
)


@dataclass(frozen=True)
class Indicator:
    """An indicator's formula, with the description that is stored beside its values."""

    formula: Callable[[Any], Array]
    long_name: str
    units: str
    better: Literal["high", "low"] | None
    source: str
    by: str  # its dimension besides the cell, if any
    study_wide: bool

    def described(self, values: Array) -> Field:
        """Return the indicator's values as a NetCDF variable, with its description and units."""
        attrs = {"references": self.source} | ({"better": self.better} if self.better else {})
        return field(f"{self.by} cell", values, self.long_name, self.units, **attrs)


INDICATORS: dict[str, Indicator] = {}


def indicator(
    units: str = "1",
    better: Literal["high", "low"] | None = None,
    source: str = CHOUPIN,
    by: str = "",
    study_wide: bool = False,
) -> Callable[[Formula], Formula]:
    """Return a decorator that registers a formula in `INDICATORS`.

    `better` says whether high or low values are good for a wave farm, and `source` cites the paper.
    `by` names a dimension besides the cell. `study_wide` marks a formula that compares all cells.
    """

    def register(formula: Formula) -> Formula:
        """Add the formula to `INDICATORS`, described by the first line of its docstring."""
        long_name = str(formula.__doc__).splitlines()[0].removesuffix(".")
        INDICATORS[formula.__name__] = Indicator(
            formula, long_name, units, better, source, by, study_wide
        )
        return formula

    return register
