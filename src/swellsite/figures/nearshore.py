"""The map of the mean wave power on the nearshore lattice, beside that of the hindcast."""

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
    """The squares of the nearshore lattice that have waves.

    `boxes` holds their west, south, east and north in degrees, and `power` their mean power in
    kW/m.
    """

    boxes: Array
    power: Array


def read_lattice_power(paths: Sequence[str]) -> LatticePower:
    """Read the mean wave power, in kW/m, of the small squares into which each site is divided.

    `paths` are the islands' `nearshore.nc` files.
    """
    files = [
        stored
        for path in paths
        if "point_power" in (stored := netcdf.read_by_prefix(path, ("point_",)))
    ]
    boxes = np.concatenate([np.empty((0, 4)), *(stored["point_box"] for stored in files)])
    power = np.concatenate([[], *(stored["point_power"] for stored in files)])
    return LatticePower(boxes[~np.isnan(power)], power[~np.isnan(power)])


def nearshore_map(lattice: LatticePower, resource: Mapping[str, Array], basemap: Basemap) -> Figure:
    """Draw the hindcast's mean wave power beside the power that reaches the usable shelf.

    Both maps share one colour scale. A record that lacks a month shows its plain mean in place of
    the annual mean.
    """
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
        positions = resource["lon"], resource["lat"]
        offshore.scatter(*positions, 120, resource[name], norm=scale, edgecolors="black", zorder=5)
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
