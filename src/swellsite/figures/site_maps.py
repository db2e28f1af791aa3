"""Maps of free areas and chosen farms."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import geopandas as gpd
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from swellsite.core.titles import index_words, starred
from swellsite.figures.basemap import Basemap, fill, is_wide
from swellsite.figures.colours import BLUE, COLOURS, ORANGE

_FREE, _CLOSED, _NO_FARM = BLUE, ORANGE, "#ffffff"


def free_area_map(
    usable: gpd.GeoDataFrame, free: gpd.GeoDataFrame, scenario: str, basemap: Basemap
) -> Figure:
    """The sea of a usable depth, free or closed."""
    figure, (axes,) = basemap.panels(f"Free area: {scenario}", [""], basemap.box)
    fill(axes, usable.geometry, facecolor=_CLOSED, linewidth=0)
    fill(axes, free.geometry, facecolor=_FREE, edgecolor=_FREE, linewidth=0.2)
    handles = [
        Patch(color=_FREE, label=f"free: {free['free_km2'].sum():,.0f} km²"),
        Patch(color=_CLOSED, label="of a usable depth, but closed"),
    ]
    axes.legend(
        handles=handles, loc="upper center", bbox_to_anchor=(0.5, -0.05), ncols=2, frameon=False
    )
    return figure


def farm_map(
    layers: Mapping[str, gpd.GeoDataFrame],
    wecs: Sequence[str],
    index: str,
    scenario: str,
    basemap: Basemap,
) -> Figure:
    """The converter of each site's farm, beside the choice by MCA, and the farm's energy."""
    farms, candidates = layers["farms"], layers["candidates"]
    estimated = set(candidates["wec"][candidates["estimated"].astype(bool)])
    choices = {"wec": f"Chosen by {index_words(index)}"} | (
        {} if index == "mca" else {"wec_mca": "Best by MCA at the same sites"}
    )
    if "wec_mca" in choices and farms["wec_mca"].isna().any():
        choices["wec_mca"] += "\n(blank where MCA is missing)"
    energy = "Energy of the chosen farm" + "*" * bool(farms["estimated"].any())
    headings = [*choices.values(), energy, "Devices round the largest farm"]
    figure, (*panels, close) = basemap.panels(f"Chosen farms: {scenario}", headings, basemap.box)
    for axes in (*panels, close):
        fill(axes, layers["sites"].geometry, facecolor=_NO_FARM, edgecolor="#999999", linewidth=0.3)

    colours = dict(zip(wecs, cycle(COLOURS)))
    for axes, column in zip(panels, choices, strict=False):
        chosen = farms.dropna(subset=column)
        fill(axes, chosen.geometry, facecolor=[colours[w] for w in chosen[column]], linewidth=0)
    shown = set(farms[list(choices)].to_numpy().ravel())
    handles = [
        Patch(color=colours[w], label=starred(w, w in estimated)) for w in wecs if w in shown
    ]
    handles.append(
        Patch(facecolor=_NO_FARM, edgecolor="#999999", label="no farm: in a wake, or no room")
    )
    note = "* estimated performance" if shown & estimated else None
    place: dict[str, Any]
    if is_wide(basemap.box):
        place = {"loc": "upper left", "bbox_to_anchor": (1.01, 1)}
    else:
        place = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.04)}
    panels[0].legend(handles=handles, title=note, frameon=False, fontsize=9, **place)
    if len(farms):
        squares = fill(panels[-1], farms.geometry, array=farms["aep_farm"] / 1000, linewidth=0)
        bar = panels[-1].inset_axes((1.02, 0, 0.02 if is_wide(basemap.box) else 0.05, 1))
        figure.colorbar(squares, bar, label="GWh a year")
        _close_up(close, farms, layers["devices"], colours)
    return figure


def _close_up(
    axes: Axes, farms: gpd.GeoDataFrame, devices: gpd.GeoDataFrame, colours: Mapping[str, str]
) -> None:
    """Narrow a map to the farm with the most energy and its neighbours, with their devices."""
    west, south, east, north = farms.geometry.iloc[farms["aep_farm"].argmax()].bounds
    spans = np.ptp([axes.get_xlim(), axes.get_ylim()], axis=1)
    half = spans * max(np.divide([east - west, north - south], spans))
    axes.set_xlim((west + east) / 2 - half[0], (west + east) / 2 + half[0])
    axes.set_ylim((south + north) / 2 - half[1], (south + north) / 2 + half[1])
    axes.locator_params(axis="x", nbins=3)  # its longitudes have many digits
    near = devices.cx[slice(*axes.get_xlim()), slice(*axes.get_ylim())]
    shades = [colours[wec] for wec in near["site"].map(farms.set_index("site")["wec"])]
    axes.scatter(near.geometry.x, near.geometry.y, 14, shades, lw=0, zorder=4)


def robustness_map(sites: gpd.GeoDataFrame, scenario: str, basemap: Basemap) -> Figure:
    """How often each site stays a sweetspot when the weights are perturbed."""
    figure, (axes,) = basemap.panels(f"Robustness of the sweetspots: {scenario}", [""], basemap.box)
    known = sites.dropna(subset="robustness")
    squares = fill(
        axes, known.geometry, array=known["robustness"], cmap="YlGnBu", clim=(0, 1), linewidth=0
    )
    figure.colorbar(squares, ax=axes, label="share of trials among the best sites")
    fill(
        axes,
        sites.geometry[sites["sweetspot"] == 1],
        facecolor="none",
        edgecolor=ORANGE,
        linewidth=0.7,
    )
    handle = Patch(facecolor="none", edgecolor=ORANGE, label="sweetspot by the study's weights")
    axes.legend(handles=[handle], loc="upper center", bbox_to_anchor=(0.5, -0.05), frameon=False)
    return figure
