"""Maps of the wave power and the potential."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D

from swellsite.core.cells import extent
from swellsite.core.conventions import Array
from swellsite.figures.basemap import Basemap, fill
from swellsite.figures.colours import BLUE, RED
from swellsite.figures.files import titled
from swellsite.figures.raster import cells_of, raster_of

Resource = Mapping[str, Array]

_OUTLINES = ("#000000", "#ee3377", "#33bbee", "#009988")
_MISSING = "Missing at every cell:\nsee the atlas's notes"


def power_map(resource: Resource, basemap: Basemap) -> Figure:
    """Draw a map of the annual mean wave power, or the plain mean if the record lacks a month."""
    if np.isnan(resource["power_annual"]).all():
        title, name = "Mean wave power of a part of the year", "power_mean"
    else:
        title, name = "Annual mean wave power", "power_annual"
    return _indicator_map(resource, name, title, "kW/m", "viridis", basemap)[0]


def potential_map(resource: Resource, sites: pd.DataFrame | None, basemap: Basemap) -> Figure:
    """Draw a map of the potential, with the sweetspots and the sheltered places marked.

    The marks are on the sites, where farms could stand. In a study without sites they are on cells.
    """
    label = "potential (higher is better)"
    figure, axes = _indicator_map(resource, "potential", "Potential", label, "cividis", basemap)
    if "station" in resource:
        return figure
    kind = "cell" if sites is None else "site"
    if sites is None:
        cells, marks = cells_of(resource), ("sweetspot", "sheltered")
        sites = pd.DataFrame({name: resource[name].ravel() for name in marks})
        sites = sites.assign(lon=cells.lon, lat=cells.lat)
    size = float(np.clip(10_000 / max(1, len(sites)), 2, 30))
    handles = []
    for name, marker, colour in (("sweetspot", "o", RED), ("sheltered", "x", "#56b4e9")):
        if len(marked := sites[sites[name] == 1]):
            axes.scatter(marked["lon"], marked["lat"], size, colour, marker=marker, zorder=4)
            marker_label = f"{name} {kind}" if name == "sheltered" else f"{name} among the {kind}s"
            handles.append(Line2D([], [], color=colour, marker=marker, ls="", label=marker_label))
    if handles:
        axes.legend(
            handles=handles, loc="upper center", bbox_to_anchor=(0.5, -0.05), ncols=2, frameon=False
        )
    return figure


def outlined_potential(
    resource: Resource, free: Mapping[str, gpd.GeoDataFrame], basemap: Basemap
) -> Figure:
    """Draw a map of the potential, with the outline of each restriction scenario's free area.

    The figure follows Del Río-Gamero et al. 2024, Fig. 2.
    """
    figure, (axes,) = basemap.panels("Potential and free areas", [""], basemap.box)
    if "station" not in resource and (mesh := paint(axes, resource, "potential", "cividis")):
        figure.colorbar(mesh, ax=axes, label="potential (higher is better)")
    handles = []
    # Later scenarios tend to free more, so they are drawn wider, beneath the first.
    for number, (name, colour) in enumerate(zip(free, cycle(_OUTLINES))):
        style = {"facecolor": "none", "edgecolor": colour, "linewidth": 0.7 + 0.6 * number}
        fill(axes, free[name].geometry, zorder=2.9 - 0.01 * number, **style)
        label = f"{name}: {free[name]['free_km2'].sum():,.0f} km²"
        handles.append(Line2D([], [], color=colour, label=label))
    axes.legend(
        handles=handles, loc="upper center", bbox_to_anchor=(0.5, -0.05), ncols=2, frameon=False
    )
    return figure


def _indicator_map(
    resource: Resource, name: str, title: str, label: str, colour_map: str, basemap: Basemap
) -> tuple[Figure, Axes]:
    """Draw one indicator as a map, or as bars for stations, and return the figure and its axes."""
    if "station" in resource:
        figure = titled(title, 9, 1.6 + 0.3 * len(resource["station"]))
        axes = figure.add_subplot(xlabel=label)
        station_bars(axes, resource["station"], resource[name])
        return figure, axes
    figure, (axes,) = basemap.panels(title, [""], extent(cells_of(resource)))
    if mesh := paint(axes, resource, name, colour_map):
        figure.colorbar(mesh, ax=axes, label=label)
    return figure, axes


def paint(
    axes: Axes,
    resource: Resource,
    name: str,
    colour_map: Any,
    value_range: tuple[Any, Any] = (None, None),
) -> AxesImage | None:
    """Colour the cells of a map by the indicator `name`, and return the image.

    If the indicator is missing at every cell, write that on the map and return None.
    """
    cells, values = cells_of(resource), resource[name]
    if np.isnan(values).all():
        axes.text(0.5, 0.5, _MISSING, transform=axes.transAxes, ha="center", zorder=7)
        return None
    raster = raster_of(cells)
    west, south, east, north = raster.box
    return axes.imshow(
        raster.of(values),
        colour_map,
        Normalize(*value_range),
        aspect=axes.get_aspect(),
        interpolation="none",
        origin="lower",
        extent=(west, east, south, north),
    )


def station_bars(axes: Axes, names: Array, values: Array) -> None:
    """Draw a labelled bar for each station's value, in place of a map."""
    bars = axes.barh(range(len(names)), np.nan_to_num(values), color=BLUE)
    axes.bar_label(
        bars, ["missing" if np.isnan(value) else f"{value:.3g}" for value in values], padding=3
    )
    axes.set_yticks(range(len(names)), names)
    axes.margins(x=0.18)
    axes.invert_yaxis()
