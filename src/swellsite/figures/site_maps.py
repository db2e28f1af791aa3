"""Maps of the free areas, the chosen farms and the robustness of the sweetspots."""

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
    """Draw a map of the sea of a usable depth, showing where it is free and where it is closed."""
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
    """Draw maps of each site's chosen converter and its farm's energy, and a close-up of devices.

    `index` is the index by which the farms were chosen. Unless it is MCA, a further map shows the
    converter that MCA would choose at the same sites.
    """
    farms, candidates = layers["farms"], layers["candidates"]
    estimated = set(candidates["wec"][candidates["estimated"].astype(bool)])
    choices = {"wec": f"Chosen by {index_words(index)}"} | (
        {} if index == "mca" else {"wec_mca": "Best by MCA at the same sites"}
    )
    if "wec_mca" in choices and farms["wec_mca"].isna().any():
        choices["wec_mca"] += "\n(blank where MCA is missing)"
    energy = "Energy of the chosen farm" + "*" * bool(farms["estimated"].any())
    headings = [*choices.values(), energy, "Devices round the largest farm"]
    figure, (*panels, close_up) = basemap.panels(f"Chosen farms: {scenario}", headings, basemap.box)
    for axes in (*panels, close_up):
        fill(axes, layers["sites"].geometry, facecolor=_NO_FARM, edgecolor="#999999", linewidth=0.3)

    colours = dict(zip(wecs, cycle(COLOURS)))
    for axes, column in zip(panels, choices, strict=False):
        chosen = farms.dropna(subset=column)
        fill(axes, chosen.geometry, facecolor=[colours[w] for w in chosen[column]], linewidth=0)
    shown_wecs = set(farms[list(choices)].to_numpy().ravel())
    handles = [
        Patch(color=colours[w], label=starred(w, w in estimated)) for w in wecs if w in shown_wecs
    ]
    handles.append(
        Patch(facecolor=_NO_FARM, edgecolor="#999999", label="no farm: in a wake, or no room")
    )
    note = "* estimated performance" if shown_wecs & estimated else None
    legend_position: dict[str, Any]
    if is_wide(basemap.box):
        legend_position = {"loc": "upper left", "bbox_to_anchor": (1.01, 1)}
    else:
        legend_position = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.04)}
    panels[0].legend(handles=handles, title=note, frameon=False, fontsize=9, **legend_position)
    if len(farms):
        squares = fill(panels[-1], farms.geometry, array=farms["aep_farm"] / 1000, linewidth=0)
        bar = panels[-1].inset_axes((1.02, 0, 0.02 if is_wide(basemap.box) else 0.05, 1))
        figure.colorbar(squares, bar, label="GWh a year")
        _zoom_to_largest_farm(close_up, farms, layers["devices"], colours)
    return figure


def _zoom_to_largest_farm(
    axes: Axes, farms: gpd.GeoDataFrame, devices: gpd.GeoDataFrame, colours: Mapping[str, str]
) -> None:
    """Zoom a map to the farm with the most energy and its neighbours, and draw their devices."""
    west, south, east, north = farms.geometry.iloc[farms["aep_farm"].argmax()].bounds
    spans = np.ptp([axes.get_xlim(), axes.get_ylim()], axis=1)
    half_spans = spans * max(np.divide([east - west, north - south], spans))
    axes.set_xlim((west + east) / 2 - half_spans[0], (west + east) / 2 + half_spans[0])
    axes.set_ylim((south + north) / 2 - half_spans[1], (south + north) / 2 + half_spans[1])
    axes.locator_params(axis="x", nbins=3)  # The longitudes have many digits at this zoom.
    visible_devices = devices.cx[slice(*axes.get_xlim()), slice(*axes.get_ylim())]
    shades = [colours[wec] for wec in visible_devices["site"].map(farms.set_index("site")["wec"])]
    axes.scatter(visible_devices.geometry.x, visible_devices.geometry.y, 14, shades, lw=0, zorder=4)


def robustness_map(sites: gpd.GeoDataFrame, scenario: str, basemap: Basemap) -> Figure:
    """Draw a map of how often each site stays a sweetspot when the weights are perturbed."""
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
