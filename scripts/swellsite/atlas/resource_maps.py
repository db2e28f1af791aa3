"""Maps of the wave power and the potential."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from scipy.spatial import KDTree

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
    label = "potential (1 is the best class of every indicator)"
    figure, axes = _cell_map(resource, "potential", "Weighted potential", label, "cividis", basemap)
    if "station" in resource:
        return figure
    cells = _cells(resource)
    size = float(np.clip(20_000 / len(cells), 2, 30))
    handles = []
    for name, marker, colour in (("sweetspot", "o", "#b3261e"), ("sheltered", "x", "#56b4e9")):
        marked = resource[name].ravel() == 1
        if marked.any():
            axes.scatter(
                cells.lon[marked], cells.lat[marked], size, colour, marker=marker, zorder=4
            )
            handles.append(Line2D([], [], color=colour, marker=marker, linestyle="", label=name))
    if handles:
        axes.legend(handles=handles, loc="lower right", fontsize=9).set_zorder(7)
    return figure


def _cells(resource: Resource) -> Cells:
    lon, lat = resource["lon"], resource["lat"]
    return Cells.of_grid(lon, lat) if resource["potential"].ndim == 2 else Cells(lon, lat)


def _cell_map(
    resource: Resource, name: str, title: str, label: str, colours: str, basemap: Basemap
) -> tuple[Figure, Axes]:
    cells, values = _cells(resource), resource[name]
    if "station" in resource:
        return _station_bars(resource["station"], values, title, label)
    figure, (axes,) = basemap.panels(title, [""], extent(cells))
    if np.isnan(values).all():
        axes.text(0.5, 0.5, _MISSING, transform=axes.transAxes, ha="center", zorder=7)
        return figure, axes
    if not cells.shape:
        cells, values = _rasterised(cells, values)
    edges = [
        np.append(axis - step[0] / 2, axis[-1] + step[0] / 2)
        for axis, step in zip(cells.axes, steps_of(cells), strict=True)
    ]
    figure.colorbar(axes.pcolormesh(*edges, values, cmap=colours), ax=axes, label=label)
    return figure, axes


def _rasterised(mesh: Cells, values: Array) -> tuple[Cells, Array]:
    """A fine grid, with the value of the nearest node wherever one is within its own step."""
    west, south, east, north = extent(mesh)
    grid = Cells.of_grid(np.linspace(west, east, 600), np.linspace(south, north, 600))
    apart, node = KDTree(on_sphere(mesh.lon, mesh.lat)).query(on_sphere(grid.lon, grid.lat))
    near = np.degrees(apart) <= steps_of(mesh)[1][node]
    return grid, np.where(near, values[node], np.nan).reshape(600, 600)


def _station_bars(names: Array, values: Array, title: str, label: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(9, 1.6 + 0.3 * len(names)), layout="constrained")
    figure.suptitle(title, fontsize=14, fontweight="bold")
    axes = figure.subplots()
    bars = axes.barh(range(len(names)), np.nan_to_num(values), color="#0077bb")
    axes.bar_label(
        bars, ["missing: see the notes" if np.isnan(v) else f"{v:.3g}" for v in values], padding=3
    )
    axes.set_yticks(range(len(names)), names, parse_math=False)
    axes.set(xlabel=label, xlim=(0, 1.15 * np.nan_to_num(values).max() or 1))
    axes.invert_yaxis()
    return figure, axes
