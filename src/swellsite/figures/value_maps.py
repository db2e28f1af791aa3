"""Maps of the values of the indices and of each converter's yield (Del Río-Gamero et al. 2024)."""

from collections.abc import Mapping, Sequence
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure

from swellsite.core.titles import starred
from swellsite.figures.basemap import Basemap, fill, is_wide
from swellsite.figures.selection_maps import DEMAND_WORDS

_BAR: dict[str, Any] = {"extend": "both", "aspect": 40, "format": "{x:,g}"}
_INDICES = {
    "mca_farm": "MCA of the farm",
    "siwed": "SIWED",
    "capacity_factor": "capacity factor",
    "capacity_factor_nominal": "the same, on the nominal rating",
}


def _scale(values: pd.Series, logarithmic: bool = False) -> Normalize:
    """It leaves out the farthest values, which are those of slivers and deep lees."""
    known = values[np.isfinite(values) & (values > 0)]
    low, high = known.quantile([0.02, 0.99]) if len(known) else (0.1, 1)
    return LogNorm(low, 1.01 * high) if logarithmic else Normalize(0, high)


def _paint(axes: Axes, squares: gpd.GeoDataFrame, name: str, scale: Normalize, title: str) -> None:
    known = squares[squares[name] > 0]
    fill(axes, known.geometry, array=known[name], norm=scale, linewidth=0)
    axes.set_title(title, fontsize=10)


def _partly(table: pd.DataFrame) -> str:
    return ", partly of estimated performance" * bool(table["estimated"].any())


def index_maps(farms: gpd.GeoDataFrame, restrictions: str, basemap: Basemap) -> Figure:
    """MCA, SIWED and the capacity factor of each site's chosen farm (Figs 18, E1 and E2)."""
    title = f"Indices of the papers' farms{_partly(farms)}: {restrictions}"
    figure, panels = basemap.sheet(title, len(_INDICES), basemap.box)
    for axes, (name, words) in zip(panels, _INDICES.items(), strict=True):
        scale = _scale(farms["capacity_factor" if "capacity" in name else name])
        _paint(axes, farms, name, scale, words)
        figure.colorbar(ScalarMappable(scale), ax=axes, extend="max")
    return figure


def response_maps(
    scenarios: Mapping[str, gpd.GeoDataFrame], restrictions: str, basemap: Basemap
) -> Figure:
    """EDRI and ERDI of each farm towards its demand point, on the net demand (Figs 16 and 17)."""
    every = pd.concat(scenarios.values())
    title = f"EDRI and ERDI of the papers' farms{_partly(every)}: {restrictions}"
    figure, panels = basemap.sheet(title, 2 * len(scenarios), basemap.box)
    for number, (name, better) in enumerate((("edri", "low"), ("erdi", "high"))):
        scale, own = _scale(every[name], True), panels[number::2]
        for axes, (scenario, farms) in zip(own, scenarios.items(), strict=True):
            _paint(axes, farms, name, scale, f"{name.upper()}\n{DEMAND_WORDS[scenario]}")
        label = f"{name.upper()}; {better} is better"
        beside = own if is_wide(basemap.box) else panels  # then each index has a column
        figure.colorbar(ScalarMappable(scale), ax=beside, label=label, **_BAR)
    return figure


def yield_maps(
    candidates: gpd.GeoDataFrame, wecs: Sequence[str], name: str, basemap: Basemap
) -> Figure:
    """One device's `aep` or `capacity_factor` wherever it fits, by converter (Figs C1 to C4).

    The map is that of the nominal rating, and each heading gives the median for both ratings.
    """
    is_energy = name == "aep"
    words, form = ("Annual energy (AEP)", "{:,.0f}") if is_energy else ("Capacity factor", "{:.1%}")
    title = f"{words} of one device at its nominal rating, wherever it fits"
    figure, panels = basemap.sheet(title, len(wecs), basemap.box)
    scale = _scale(candidates[name], is_energy)
    for axes, wec in zip(panels, wecs, strict=True):
        own = candidates[candidates["wec"] == wec]
        rated, optimised = (form.format(own[name + end].median()) for end in ("", "_optimised"))
        medians = f"median {rated}; optimised {optimised}" if len(own) else "fits nowhere"
        _paint(axes, own, name, scale, f"{starred(wec, own['estimated'].any())}\n{medians}")
    label = "MWh a year" if is_energy else "share of the nominal rating"
    label += "     (* estimated performance)" * bool(candidates["estimated"].any())
    figure.colorbar(ScalarMappable(scale), ax=panels, label=label, **_BAR)
    return figure
