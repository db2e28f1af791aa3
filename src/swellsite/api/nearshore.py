"""The waves that reach some points."""

import logging
from collections.abc import Mapping
from typing import Any

import cftime
import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from swellsite.api.records import CALL, is_synthetic, method_of, reduced
from swellsite.core import timeline
from swellsite.core.bathymetry import Bathymetry
from swellsite.core.cells import Cells
from swellsite.core.conventions import Array, near_longitude
from swellsite.core.errors import InputError
from swellsite.nearshore.tracing import Reach, Tracer
from swellsite.nearshore.transform import Transform, can_transform
from swellsite.power.cells import candidates
from swellsite.power.sea_states import QUANTITIES, SeaStates, first_wet
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method

log = logging.getLogger(__name__)

_GIVEN = ("hs", "te", "tp", "direction")
_POINTS_AT_ONCE = 4000


def nearshore_waves(
    waves: xr.Dataset,
    elevation: xr.DataArray,
    lon: ArrayLike,
    lat: ArrayLike,
    *,
    method: Mapping[str, Any] | None = None,
) -> xr.Dataset:
    """`hs`, `te`, `tp` and `direction` by `time` and `point`, after sheltering and refraction.

    `waves` is a grid, or one offshore series that stands for the whole edge of the bathymetry.
    `elevation` is by `lat` and `lon`, in m and positive up. `lon` and `lat` are the points'.
    The waves lose energy to the bed, unless `method` is `{"nearshore": {"bottom_friction": 0}}`.
    """
    settings, (x, y) = method_of(method), _points(lon, lat)
    with reduced(waves, None, settings, store=True) as done:
        cells, states = done.cells, SeaStates(done.states)
        middle = (
            x[0] if np.isnan(cells.lon).all() else (np.nanmin(cells.lon) + np.nanmax(cells.lon)) / 2
        )
        bathymetry, near = _bathymetry(elevation, middle), near_longitude(x, middle)
        found = np.full((len(_GIVEN), len(x), len(states.stamps)), np.nan, "f4")
        if settings.nearshore.mode != "never" and can_transform(states):
            depth = _transform(found, states, cells, bathymetry, near, y, settings)
        else:
            depth, steps = bathymetry.at(near, y), Reach.of(cells, settings).steps
            nearest = first_wet(candidates(cells, near, y, steps), states.cells)
            for at, series in enumerate(states.series(nearest, _GIVEN)):
                found[:, at] = list(series.waves.values())
    if dry := int((np.isnan(found[0]).all(axis=1) & (depth != 0)).sum()):
        log.warning(
            f"{dry} point(s) have no wet cell within method.sites.reach_steps, and so no waves."
        )
    variables = {
        name: (
            ("time", "point"),
            values.T,
            dict(zip(("long_name", "units", "standard_name"), QUANTITIES[name], strict=True)),
        )
        for name, values in zip(_GIVEN, found, strict=True)
    }
    place = {"lon": ("point", x), "lat": ("point", y), "depth": ("point", depth, {"units": "m"})}
    provenance = Provenance(
        settings={"method": settings.with_defaults()}, synthetic=is_synthetic(waves)
    )
    return xr.Dataset(variables, {"time": _times(states), **place}, provenance.attributes())


def _transform(
    found: Array,
    states: SeaStates,
    cells: Cells,
    bathymetry: Bathymetry,
    lon: Array,
    lat: Array,
    method: Method,
) -> Array:
    """Fill in each point's series, and give the points' depths."""
    tracer, depths = Tracer(cells, bathymetry, None, lon, lat, method), []
    for at in np.split(np.arange(len(lon)), np.arange(_POINTS_AT_ONCE, len(lon), _POINTS_AT_ONCE)):
        points = tracer.lone_points([f"Point {number}" for number in at], lon[at], lat[at])
        transform = Transform(states, tracer.centres(points), method.nearshore)
        for number, series in zip(
            at, transform.series(points, np.arange(len(at)), True), strict=True
        ):
            if series:
                found[:, number] = [series.waves[name] for name in _GIVEN]
        depths.append(points.depth)
    depth = np.concatenate(depths)
    np.minimum(
        found[0],
        method.nearshore.hs_over_depth * np.nan_to_num(depth, nan=np.inf)[:, None],
        out=found[0],
    )
    return depth


def _points(lon: ArrayLike, lat: ArrayLike) -> tuple[Array, Array]:
    try:
        x, y = (
            v.ravel() for v in np.broadcast_arrays(np.asarray(lon, float), np.asarray(lat, float))
        )
    except (TypeError, ValueError):
        raise InputError(f"{CALL}: lon and lat must be numbers, and as many of each.") from None
    if not (len(x) and (np.abs(x) <= 360).all() and (np.abs(y) <= 90).all()):
        raise InputError(f"{CALL}: lon and lat must be one or more positions in degrees, none NaN.")
    return x, y


def _bathymetry(elevation: xr.DataArray, middle: float) -> Bathymetry:
    """With ascending axes, whose longitudes run on through this one."""
    short = {"longitude": "lon", "latitude": "lat"}
    if isinstance(elevation, xr.DataArray):
        elevation = elevation.rename(
            {name: short[name] for name in short if name in elevation.dims}
        )
    axes = {"lat", "lon"}
    if not (
        isinstance(elevation, xr.DataArray) and set(elevation.dims) == axes <= set(elevation.coords)
    ):
        raise InputError(f"{CALL}: elevation must be a DataArray with the coordinates lat and lon.")
    (lon, columns), (lat, rows) = (
        np.unique(axis.round(9), return_index=True)
        for axis in (
            near_longitude(elevation["lon"], middle),
            elevation["lat"].values.astype(float),
        )
    )
    depth = -elevation.transpose("lat", "lon").values[np.ix_(rows, columns)].astype("f4")
    if min(depth.shape) < 2 or not (depth > 0).any():
        raise InputError(
            f"{CALL}: elevation shows no sea. Give at least 2 × 2 heights in m, negative at sea."
        )
    return Bathymetry(lon, lat, depth)


def _times(states: SeaStates) -> Array:
    if states.calendar == "standard":
        return states.stamps.astype("M8[m]").astype("M8[ns]")
    return np.asarray(cftime.num2date(states.stamps, timeline.UNITS, states.calendar))
