"""The table of indicators. The results' attributes and the manual's reference come from it.

To add one, write its formula under `@indicator` in `kpis/formulas/`, or, if it compares the cells
of a study, in `classify/study_wide.py`. Its name is the function's, and its description the first
line of the docstring.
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
    """A formula and its description."""

    formula: Callable[[Any], Array]
    long_name: str
    units: str
    better: Literal["high", "low"] | None
    source: str
    by: str  # its dimension besides the cell, if any
    study_wide: bool

    def described(self, values: Array) -> Field:
        """Its values as a variable of a result."""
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
    """Enter a formula in the table."""

    def enter(formula: Formula) -> Formula:
        long_name = str(formula.__doc__).splitlines()[0].removesuffix(".")
        INDICATORS[formula.__name__] = Indicator(
            formula, long_name, units, better, source, by, study_wide
        )
        return formula

    return enter
