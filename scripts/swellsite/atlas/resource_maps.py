"""Maps of the wave power and the potential."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from swellsite.atlas.figures import BLUE, RED, titled
from swellsite.atlas.maps import Basemap
from swellsite.conventions import Array
from swellsite.power.grid import extent, on_sphere, steps_of
from swellsite.readers.waves.cells import Cells

Resource = Mapping[str, Array]

_MISSING = "Missing at every cell:\nsee the atlas's notes"


def power_map(resource: Resource, basemap: Basemap) -> Figure:
    """The annual mean power, or the plain mean of a record that lacks a month."""
    if np.isnan(resource["power_annual"]).all():
        title, name = "Mean wave power of a part of the year", "power_mean"
    else:
        title, name = "Annual mean wave power", "power_annual"
    return _cell_map(resource, name, title, "kW/m", "viridis", basemap)[0]


def potential_map(resource: Resource, basemap: Basemap) -> Figure:
    """The potential, with the sweetspots and the sheltered cells marked."""
    label = "potential (higher is better)"
    figure, axes = _cell_map(resource, "potential", "Potential", label, "cividis", basemap)
    if "station" in resource:
        return figure
    cells = cells_of(resource)
    size = float(np.clip(20_000 / len(cells), 2, 30))
    handles = []
    for name, marker, colour in (("sweetspot", "o", RED), ("sheltered", "x", "#56b4e9")):
        marked = resource[name].ravel() == 1
        if marked.any():
            axes.scatter(
                cells.lon[marked], cells.lat[marked], size, colour, marker=marker, zorder=4
            )
            handles.append(Line2D([], [], color=colour, marker=marker, linestyle="", label=name))
    if handles:
        axes.legend(handles=handles, loc="lower right", fontsize=9).set_zorder(7)
    return figure


def cells_of(resource: Resource) -> Cells:
    """Those of a grid or a mesh."""
    lon, lat = resource["lon"], resource["lat"]
    return Cells.of_grid(lon, lat) if resource["potential"].ndim == 2 else Cells(lon, lat)


def _cell_map(
    resource: Resource, name: str, title: str, label: str, colours: str, basemap: Basemap
) -> tuple[Figure, Axes]:
    if "station" in resource:
        figure = titled(title, 9, 1.6 + 0.3 * len(resource["station"]))
        axes = figure.add_subplot(xlabel=label)
        station_bars(axes, resource["station"], resource[name])
        return figure, axes
    figure, (axes,) = basemap.panels(title, [""], extent(cells_of(resource)))
    if mesh := paint(axes, resource, name, colours):
        figure.colorbar(mesh, ax=axes, label=label)
    return figure, axes


def paint(
    axes: Axes, resource: Resource, name: str, colours: Any, ends: tuple[Any, Any] = (None, None)
) -> QuadMesh | None:
    """Colour the cells by an indicator, or say that it is missing."""
    cells, values = cells_of(resource), resource[name]
    if np.isnan(values).all():
        axes.text(0.5, 0.5, _MISSING, transform=axes.transAxes, ha="center", zorder=7)
        return None
    if not cells.shape:
        cells, values = _rasterised(cells, values)
    edges = [
        np.append(axis - step[0] / 2, axis[-1] + step[0] / 2)
        for axis, step in zip(cells.axes, steps_of(cells), strict=True)
    ]
    return axes.pcolormesh(*edges, values, cmap=colours, vmin=ends[0], vmax=ends[1])


def _rasterised(mesh: Cells, values: Array) -> tuple[Cells, Array]:
    """A fine grid, with the value of the nearest node wherever one is within its own step."""
    from scipy.spatial import KDTree  # slow to import, and seldom needed

    west, south, east, north = extent(mesh)
    grid = Cells.of_grid(np.linspace(west, east, 400), np.linspace(south, north, 400))
    apart, node = KDTree(on_sphere(mesh.lon, mesh.lat)).query(on_sphere(grid.lon, grid.lat))
    near = np.degrees(apart) <= steps_of(mesh)[1][node]
    return grid, np.where(near, values[node], np.nan).reshape(400, 400)


def station_bars(axes: Axes, names: Array, values: Array) -> None:
    """A bar for each station, in place of a map."""
    bars = axes.barh(range(len(names)), np.nan_to_num(values), color=BLUE)
    axes.bar_label(bars, ["missing" if np.isnan(v) else f"{v:.3g}" for v in values], padding=3)
    axes.set_yticks(range(len(names)), names)
    axes.margins(x=0.18)
    axes.invert_yaxis()
