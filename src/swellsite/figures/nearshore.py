"""The map of mean power on the lattice, beside the hindcast's."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from swellsite.core.conventions import Array
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import placeholder
from swellsite.figures.resource_maps import paint
from swellsite.store import netcdf


class LatticePower(NamedTuple):
    """The small squares that have waves."""

    boxes: Array
    power: Array


def lattice_in(paths: Sequence[str]) -> LatticePower:
    """That of all the islands' `nearshore.nc`."""
    files = [own for path in paths if "point_power" in (own := netcdf.read_some(path, ("point_",)))]
    boxes = np.concatenate([np.empty((0, 4)), *(own["point_box"] for own in files)])
    power = np.concatenate([[], *(own["point_power"] for own in files)])
    return LatticePower(boxes[~np.isnan(power)], power[~np.isnan(power)])


def nearshore_map(lattice: LatticePower, resource: Mapping[str, Array], basemap: Basemap) -> Figure:
    """Both on one scale of colours. A record that lacks a month shows its plain mean."""
    name = "power_mean" if np.isnan(resource["power_annual"]).all() else "power_annual"
    title = (
        "Annual mean wave power"
        if name == "power_annual"
        else "Mean wave power of a part of the year"
    )
    if not len(lattice.power):
        return placeholder(title)
    west, south, east, north = basemap.box
    figure, (offshore, shelf) = basemap.panels(
        title, ["In the hindcast", "Reaching the usable shelf"], basemap.box
    )
    scale = Normalize(0, 1.05 * np.percentile(lattice.power, 99.5))
    if "station" in resource:
        at = resource["lon"], resource["lat"]
        offshore.scatter(*at, 120, resource[name], norm=scale, edgecolors="black", zorder=5)
    else:
        paint(offshore, resource, name, "viridis", (scale.vmin, scale.vmax))
    offshore.set(xlim=(west, east), ylim=(south, north))
    corners = lattice.boxes[:, [[0, 1], [2, 1], [2, 3], [0, 3]]]
    squares = PolyCollection(
        list(corners), array=lattice.power, norm=scale, lw=0, antialiased=False, rasterized=True
    )
    shelf.add_collection(squares, autolim=False)
    figure.colorbar(squares, ax=[offshore, shelf], label="kW/m", extend="max", shrink=0.7)
    return figure
