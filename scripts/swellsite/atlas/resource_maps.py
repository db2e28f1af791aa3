"""Maps of the wave power and the potential."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from swellsite.atlas.maps import Basemap
from swellsite.conventions import Array
from swellsite.power.grid import extent, steps_of
from swellsite.readers.waves.cells import Cells

Resource = Mapping[str, Array]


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
    return Cells.of_grid(resource["lon"], resource["lat"])


def _cell_map(
    resource: Resource, name: str, title: str, label: str, colours: str, basemap: Basemap
) -> tuple[Figure, Axes]:
    cells, values = _cells(resource), resource[name]
    figure, (axes,) = basemap.panels(title, [""], extent(cells))
    if np.isnan(values).all():
        words = "Missing at every cell:\nsee the atlas's notes"
        axes.text(0.5, 0.5, words, transform=axes.transAxes, ha="center", zorder=7)
        return figure, axes
    edges = [
        np.append(resource[axis] - step[0] / 2, resource[axis][-1] + step[0] / 2)
        for axis, step in zip(("lon", "lat"), steps_of(cells), strict=True)
    ]
    figure.colorbar(axes.pcolormesh(*edges, values, cmap=colours), ax=axes, label=label)
    return figure, axes
