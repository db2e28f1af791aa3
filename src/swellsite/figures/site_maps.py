"""Maps of free areas and chosen farms."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import geopandas as gpd
from matplotlib.figure import Figure
from matplotlib.patches import Patch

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
    choices = {"wec": f"Chosen by {index}, with its devices"} | (
        {} if index == "mca" else {"wec_mca": "Best by mca at the same sites"}
    )
    energy = "Energy of the chosen farm" + "*" * bool(farms["estimated"].any())
    figure, panels = basemap.panels(
        f"Chosen farms: {scenario}", [*choices.values(), energy], basemap.box
    )
    for axes in panels:
        fill(axes, layers["sites"].geometry, facecolor=_NO_FARM, edgecolor="#999999", linewidth=0.3)

    colours = dict(zip(wecs, cycle(COLOURS)))
    for axes, column in zip(panels, choices, strict=False):
        chosen = farms.dropna(subset=column)
        fill(axes, chosen.geometry, facecolor=[colours[w] for w in chosen[column]], linewidth=0)
    points = layers["devices"].geometry
    panels[0].plot(
        points.x, points.y, ".", color="black", markersize=0.6, markeredgewidth=0, zorder=4
    )
    shown = set(farms[list(choices)].to_numpy().ravel())
    handles = [
        Patch(color=colours[w], label=w + "*" * (w in estimated)) for w in wecs if w in shown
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
        figure.colorbar(squares, ax=panels[-1], label="GWh a year")
    return figure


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
