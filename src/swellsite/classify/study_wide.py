"""The indicators that compare a study's cells with each other (Choupin et al. 2022)."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from swellsite.classify import classes
from swellsite.classify import robustness as trials
from swellsite.core.conventions import Array, just_above, ratio
from swellsite.kpis.indicators import CHOUPIN, INDICATORS, Indicator, indicator
from swellsite.study.settings.method import Method

NINE = ("sip", "wedi", "wapedi", "rp", "hs100", "availability", "nww", "lww", "wwp")
COMBINATIONS = ("weighted", "sum", "sum_1c", "no_windows", "quotient")

study_wide = partial(indicator, study_wide=True)


@dataclass
class Cells:
    """`values` has the indicators of all cells, with each of these as soon as it is computed."""

    values: Mapping[str, Array]
    method: Method
    places: str = "cells"  # what notes call them

    def __getitem__(self, name: str) -> Array:
        return self.values[name]

    @cached_property
    def classes(self) -> dict[str, Array]:
        """The classes of the nine, and the merged one."""
        settings = self.method.classes
        ranks = {name: classes.classify(name, self[name], settings, self.places) for name in NINE}
        return ranks | {"windows": classes.window_class(self["nww"], self["wwp"], settings.windows)}


@study_wide(better="high")
def sip(c: Cells) -> Array:
    """Sustainability index: strong power with little trend and little monthly variation."""
    return classes.suitability(c["power_annual"], c["roc"], c["mvi"])


def _class_of(name: str, c: Cells) -> Array:
    return c.classes[name]


for _name in (*NINE, "windows"):
    _words = "Merged class of nww and wwp" if _name == "windows" else f"Class of {_name}"
    INDICATORS[f"class_{_name}"] = Indicator(
        partial(_class_of, _name), _words, "1", "high", CHOUPIN, "", True
    )


@study_wide(better="high")
def potential_weighted(c: Cells) -> Array:
    """Weighted mean of the classes, each over its best in the study (Fig. 14)."""
    return classes.potential(c.classes, c.method.weights.in_use())


@study_wide(better="high")
def potential_sum(c: Cells) -> Array:
    """Plain mean of the nine classes, each over its best (Fig. 13a)."""
    return classes.potential(c.classes, dict.fromkeys(NINE, 1))


@study_wide(better="high")
def potential_sum_1c(c: Cells) -> Array:
    """The same, with very long windows scoring low (option 1-c, Fig. 13b)."""
    scores = c.method.classes.lww_scores_1c
    lww = np.interp(c.classes["lww"], np.arange(1, len(scores) + 1), scores)
    return classes.potential(c.classes | {"lww": lww}, dict.fromkeys(NINE, 1))


@study_wide(better="high")
def potential_no_windows(c: Cells) -> Array:
    """The same, without the three of weather windows (Fig. 13c)."""
    return classes.potential(c.classes, dict.fromkeys(NINE[:6], 1))


@study_wide(better="high")
def potential_quotient(c: Cells) -> Array:
    """Product of the nine that should be high over those that should be low (Fig. B.2)."""
    shares = {name: ratio(c[name], np.fmax.reduce(c[name])) for name in NINE}
    low = shares.pop("hs100") * shares.pop("wwp")
    return ratio(np.prod(list(shares.values()), axis=0), low)


@study_wide(better="high")
def potential(c: Cells) -> Array:
    """Potential, by the study's way of combining."""
    return c[f"potential_{c.method.classes.combination}"]


@study_wide()
def sheltered(c: Cells) -> Array:
    """1 where it is calm for months on end, which is never a sweetspot."""
    is_calm = c["lww"] > just_above(c.method.classes.sheltered_days)
    return np.where(np.isnan(c["lww"]), np.nan, is_calm)


@study_wide(better="high")
def sweetspot(c: Cells) -> Array:
    """1 for the best cells by potential."""
    share = c.method.classes.sweetspot_share
    least = classes.sweetspot_potential(c["potential"], c["sheltered"], share)
    return classes.sweetspots(c["potential"], c["sheltered"], least)


@study_wide(better="high", source="Swellsite")
def robustness(c: Cells) -> Array:
    """Share of trials with perturbed weights in which the cell is a sweetspot."""
    return trials.robustness(
        trials.class_shares(c.values, c.method.weights), c["sheltered"], c.method
    )
