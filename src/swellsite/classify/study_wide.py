"""Define the indicators that compare a study's cells with each other (Choupin et al. 2022).

The first line of each formula's docstring is stored in the results as the variable's `long_name`.
The figure numbers are those of the paper.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from swellsite.classify import classes
from swellsite.classify import robustness as trials
from swellsite.core.conventions import Array, just_above, ratio
from swellsite.kpis.indicators import CHOUPIN, INDICATORS, Indicator, indicator
from swellsite.study.settings.method import Method

# These are the nine indicators that are ranked in classes and combined into the potential.
CLASSIFIED_INDICATORS = (
    "sip",
    "wedi",
    "wapedi",
    "rp",
    "hs100",
    "availability",
    "nww",
    "lww",
    "wwp",
)
COMBINATIONS = ("weighted", "sum", "sum_1c", "no_windows", "quotient")

study_wide = partial(indicator, study_wide=True)


@dataclass
class Cells:
    """The indicators of all the study's cells, as the formulas in this module take them.

    Each formula's result is added to `values` once it is computed, so later formulas can use it.
    """

    values: Mapping[str, Array]
    method: Method
    places: str = "cells"  # the word that warnings use for the places: "cells" or "sites"

    def __getitem__(self, name: str) -> Array:
        """Return the named indicator's value at every cell."""
        return self.values[name]

    @cached_property
    def classes(self) -> dict[str, Array]:
        """Return the classes of the nine indicators, and the merged class of weather windows."""
        settings = self.method.classes
        ranks = {
            name: classes.classify(name, self[name], settings, self.places)
            for name in CLASSIFIED_INDICATORS
        }
        return ranks | {"windows": classes.window_class(self["nww"], self["wwp"], settings.windows)}


@study_wide(better="high")
def sip(c: Cells) -> Array:
    """Sustainability index: strong power with little trend and little monthly variation."""
    return classes.suitability(c["power_annual"], c["roc"], c["mvi"])


def _class_of(name: str, c: Cells) -> Array:
    """Return every cell's class for the named indicator."""
    return c.classes[name]


for _name in (*CLASSIFIED_INDICATORS, "windows"):
    _long_name = "Merged class of nww and wwp" if _name == "windows" else f"Class of {_name}"
    INDICATORS[f"class_{_name}"] = Indicator(
        partial(_class_of, _name), _long_name, "1", "high", CHOUPIN, "", True
    )


@study_wide(better="high")
def potential_weighted(c: Cells) -> Array:
    """Weighted mean of the classes, each over its best in the study (Fig. 14)."""
    return classes.potential(c.classes, c.method.weights.in_use())


@study_wide(better="high")
def potential_sum(c: Cells) -> Array:
    """Plain mean of the nine classes, each over its best (Fig. 13a)."""
    return classes.potential(c.classes, dict.fromkeys(CLASSIFIED_INDICATORS, 1))


@study_wide(better="high")
def potential_sum_1c(c: Cells) -> Array:
    """The same, with very long windows scoring low (option 1-c, Fig. 13b).

    This is `potential_sum` after the classes of `lww`, the mean length of a weather window, are
    replaced by `method.classes.lww_scores_1c`.
    """
    scores = c.method.classes.lww_scores_1c
    lww = np.interp(c.classes["lww"], np.arange(1, len(scores) + 1), scores)
    return classes.potential(c.classes | {"lww": lww}, dict.fromkeys(CLASSIFIED_INDICATORS, 1))


@study_wide(better="high")
def potential_no_windows(c: Cells) -> Array:
    """The same, without the three of weather windows (Fig. 13c).

    This is `potential_sum` without the indicators `nww`, `lww` and `wwp`.
    """
    return classes.potential(c.classes, dict.fromkeys(CLASSIFIED_INDICATORS[:6], 1))


@study_wide(better="high")
def potential_quotient(c: Cells) -> Array:
    """Product of the nine that should be high over those that should be low (Fig. B.2).

    Each of the nine indicators is divided by its largest value in the study. The product of seven
    of them is then divided by that of `hs100` and `wwp`, for which low values are better.
    """
    shares = {name: ratio(c[name], np.fmax.reduce(c[name])) for name in CLASSIFIED_INDICATORS}
    low = shares.pop("hs100") * shares.pop("wwp")
    return ratio(np.prod(list(shares.values()), axis=0), low)


@study_wide(better="high")
def potential(c: Cells) -> Array:
    """Potential, by the study's way of combining.

    This is the one of the `potential_*` indicators that `method.classes.combination` selects.
    """
    return c[f"potential_{c.method.classes.combination}"]


@study_wide()
def sheltered(c: Cells) -> Array:
    """1 where it is calm for months on end, which is never a sweetspot.

    A cell is sheltered if its mean weather window is longer than `method.classes.sheltered_days`.
    """
    is_calm = c["lww"] > just_above(c.method.classes.sheltered_days)
    return np.where(np.isnan(c["lww"]), np.nan, is_calm)


@study_wide(better="high")
def sweetspot(c: Cells) -> Array:
    """1 for the best cells by potential.

    These are the top `method.classes.sweetspot_share` of the cells that are not sheltered.
    """
    share = c.method.classes.sweetspot_share
    least = classes.sweetspot_potential(c["potential"], c["sheltered"], share)
    return classes.sweetspots(c["potential"], c["sheltered"], least)


@study_wide(better="high", source="Swellsite")
def robustness(c: Cells) -> Array:
    """Share of trials with perturbed weights in which the cell is a sweetspot."""
    return trials.robustness(
        trials.class_shares(c.values, c.method.weights), c["sheltered"], c.method
    )
