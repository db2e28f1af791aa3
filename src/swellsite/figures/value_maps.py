"""Maps of the values of the selection indices, and of each converter's yield.

The figure numbers in this module refer to Del Río-Gamero et al. 2024.
"""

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

_COLOUR_BAR_STYLE: dict[str, Any] = {"extend": "both", "aspect": 40, "format": "{x:,g}"}
_INDICES = {
    "mca_farm": "MCA of the farm",
    "siwed": "SIWED",
    "capacity_factor": "capacity factor",
    "capacity_factor_nominal": "the same, on the nominal rating",
}


def _colour_scale(values: pd.Series, logarithmic: bool = False) -> Normalize:
    """Return a colour scale for the positive values, which leaves out the most extreme ones.

    The extremes come from very small sites and from sites deep in the lee of the land.
    """
    positive = values[np.isfinite(values) & (values > 0)]
    low, high = positive.quantile([0.02, 0.99]) if len(positive) else (0.1, 1)
    return LogNorm(low, 1.01 * high) if logarithmic else Normalize(0, high)


def _paint_squares(
    axes: Axes, squares: gpd.GeoDataFrame, name: str, scale: Normalize, title: str
) -> None:
    """Colour the sites' squares by the column `name` where it is positive, and set the title."""
    positive = squares[squares[name] > 0]
    fill(axes, positive.geometry, array=positive[name], norm=scale, linewidth=0)
    axes.set_title(title, fontsize=10)


def _estimated_remark(table: pd.DataFrame) -> str:
    """Return a remark for a title if any row rests on estimated performance, and otherwise ""."""
    return ", partly of estimated performance" * bool(table["estimated"].any())


def index_maps(farms: gpd.GeoDataFrame, restrictions: str, basemap: Basemap) -> Figure:
    """Draw maps of MCA, SIWED and the capacity factor of each site's farm (Figs 18, E1 and E2)."""
    title = f"Indices of the papers' farms{_estimated_remark(farms)}: {restrictions}"
    figure, panels = basemap.sheet(title, len(_INDICES), basemap.box)
    for axes, (name, heading) in zip(panels, _INDICES.items(), strict=True):
        scale = _colour_scale(farms["capacity_factor" if "capacity" in name else name])
        _paint_squares(axes, farms, name, scale, heading)
        figure.colorbar(ScalarMappable(scale), ax=axes, extend="max")
    return figure


def edri_erdi_maps(
    scenarios: Mapping[str, gpd.GeoDataFrame], restrictions: str, basemap: Basemap
) -> Figure:
    """Draw maps of the indices EDRI and ERDI for each demand scenario (Figs 16 and 17).

    Each farm's indices are those towards its demand point, on the basis of the net demand.
    """
    all_farms = pd.concat(scenarios.values())
    title = f"EDRI and ERDI of the papers' farms{_estimated_remark(all_farms)}: {restrictions}"
    figure, panels = basemap.sheet(title, 2 * len(scenarios), basemap.box)
    for number, (name, better) in enumerate((("edri", "low"), ("erdi", "high"))):
        scale, index_panels = _colour_scale(all_farms[name], True), panels[number::2]
        for axes, (scenario, farms) in zip(index_panels, scenarios.items(), strict=True):
            _paint_squares(axes, farms, name, scale, f"{name.upper()}\n{DEMAND_WORDS[scenario]}")
        label = f"{name.upper()}; {better} is better"
        colour_bar_panels = (
            index_panels if is_wide(basemap.box) else panels
        )  # If wide, each index has a column.
        figure.colorbar(
            ScalarMappable(scale), ax=colour_bar_panels, label=label, **_COLOUR_BAR_STYLE
        )
    return figure


def yield_maps(
    candidates: gpd.GeoDataFrame, wecs: Sequence[str], name: str, basemap: Basemap
) -> Figure:
    """Draw a map for each converter of one device's yield wherever it fits (Figs C1 to C4).

    `name` is `aep` or `capacity_factor`. The map is for the nominal rating, and each heading gives
    the median for both the nominal and the optimised rating.
    """
    is_energy = name == "aep"
    quantity, number_format = (
        ("Annual energy (AEP)", "{:,.0f}") if is_energy else ("Capacity factor", "{:.1%}")
    )
    title = f"{quantity} of one device at its nominal rating, wherever it fits"
    figure, panels = basemap.sheet(title, len(wecs), basemap.box)
    scale = _colour_scale(candidates[name], is_energy)
    for axes, wec in zip(panels, wecs, strict=True):
        wec_candidates = candidates[candidates["wec"] == wec]
        rated, optimised = (
            number_format.format(wec_candidates[name + suffix].median())
            for suffix in ("", "_optimised")
        )
        medians = (
            f"median {rated}; optimised {optimised}" if len(wec_candidates) else "fits nowhere"
        )
        _paint_squares(
            axes,
            wec_candidates,
            name,
            scale,
            f"{starred(wec, wec_candidates['estimated'].any())}\n{medians}",
        )
    label = "MWh a year" if is_energy else "share of the nominal rating"
    label += "     (* estimated performance)" * bool(candidates["estimated"].any())
    figure.colorbar(ScalarMappable(scale), ax=panels, label=label, **_COLOUR_BAR_STYLE)
    return figure
