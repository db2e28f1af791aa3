"""The public function for the waves that reach points near the shore."""

import logging
from collections.abc import Mapping
from typing import Any

import cftime
import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from swellsite.api.records import CALL, is_synthetic, method_of, reduced
from swellsite.core import timeline
from swellsite.core.cells import Cells
from swellsite.core.conventions import Array, near_longitude
from swellsite.core.depth_grid import Bathymetry
from swellsite.core.errors import InputError
from swellsite.nearshore.tracing import Reach, Tracer
from swellsite.nearshore.transform import Transform, can_transform
from swellsite.power.cells import candidates
from swellsite.power.sea_states import QUANTITIES, SeaStates, first_wet
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method

log = logging.getLogger(__name__)

_RETURNED_QUANTITIES = ("hs", "te", "tp", "direction")
_POINTS_AT_ONCE = 4000


def nearshore_waves(
    waves: xr.Dataset,
    elevation: xr.DataArray,
    lon: ArrayLike,
    lat: ArrayLike,
    *,
    method: Mapping[str, Any] | None = None,
) -> xr.Dataset:
    """Return the sea states that reach some points, after sheltering, refraction and friction.

    Parameters
    ----------
    waves : xarray.Dataset
        Sea states offshore, with a period and a direction. They are on a grid, or are one series
        that stands for the whole edge of the bathymetry.
    elevation : xarray.DataArray
        The bathymetry by `lat` and `lon`, in m and positive up. It alone says where the land is.
    lon, lat : float or array
        The positions of the points, in degrees.
    method : dict, optional
        Settings to change, written as under `method` in a study file. For example,
        ``{"nearshore": {"bottom_friction": 0}}`` turns the friction off.

    Returns
    -------
    xarray.Dataset
        `hs` in m, `te` and `tp` in s, and the `direction` that waves come from in degrees, by
        `time` and `point`. A point on land, or beyond the reach of any wet cell, has NaN.

    Raises
    ------
    InputError
        If the waves cannot be read, or the elevation, a position or a setting is not valid.

    Examples
    --------
    Waves from the north-west turn towards the west as they near a beach that faces west.

    >>> time = pd.date_range("2021-01-01", periods=8, freq="3h", name="time")
    >>> waves = pd.DataFrame({"hs": 2.0, "tp": 12.0, "direction": 315.0}, time).to_xarray()
    >>> lon, lat = np.linspace(-0.3, 0.02, 65), np.linspace(-0.5, 0.5, 201)
    >>> elevation = xr.DataArray(np.tile(1000 * lon, (201, 1)), {"lat": lat, "lon": lon})
    >>> inshore = swellsite.nearshore_waves(waves, elevation, lon=[-0.2, -0.015], lat=0)
    >>> inshore["direction"].mean("time").round().values.tolist()
    [313.0, 290.0]
    """
    settings, (x, y) = method_of(method), _checked_positions(lon, lat)
    with reduced(waves, None, settings, store=True) as hindcast:
        cells, states = hindcast.cells, SeaStates(hindcast.states)
        middle = (
            x[0] if np.isnan(cells.lon).all() else (np.nanmin(cells.lon) + np.nanmax(cells.lon)) / 2
        )
        bathymetry, near = _as_bathymetry(elevation, middle), near_longitude(x, middle)
        sea_states = np.full((len(_RETURNED_QUANTITIES), len(x), len(states.stamps)), np.nan, "f4")
        if settings.nearshore.mode != "never" and can_transform(states):
            depth = _fill_with_transformed(sea_states, states, cells, bathymetry, near, y, settings)
        else:
            depth, steps = bathymetry.at(near, y), Reach.of(cells, settings).steps
            nearest = first_wet(candidates(cells, near, y, steps), states.cells)
            for point, series in enumerate(states.series(nearest, _RETURNED_QUANTITIES)):
                sea_states[:, point] = list(series.waves.values())
    if dry := int((np.isnan(sea_states[0]).all(axis=1) & (depth != 0)).sum()):
        log.warning(
            f"{dry} point(s) have no wet cell within method.sites.reach_steps, and so no waves."
        )
    variables = {
        name: (
            ("time", "point"),
            values.T,
            dict(zip(("long_name", "units", "standard_name"), QUANTITIES[name], strict=True)),
        )
        for name, values in zip(_RETURNED_QUANTITIES, sea_states, strict=True)
    }
    place = {"lon": ("point", x), "lat": ("point", y), "depth": ("point", depth, {"units": "m"})}
    provenance = Provenance(
        settings={"method": settings.with_defaults()}, synthetic=is_synthetic(waves)
    )
    return xr.Dataset(variables, {"time": _times_of(states), **place}, provenance.attributes())


def _fill_with_transformed(
    sea_states: Array,
    states: SeaStates,
    cells: Cells,
    bathymetry: Bathymetry,
    lon: Array,
    lat: Array,
    method: Method,
) -> Array:
    """Fill in `sea_states`, by quantity, point and step, and return the points' depths in m."""
    tracer, depths = Tracer(cells, bathymetry, None, lon, lat, method), []
    for batch in np.split(
        np.arange(len(lon)), np.arange(_POINTS_AT_ONCE, len(lon), _POINTS_AT_ONCE)
    ):
        points = tracer.named_points(
            [f"Point {number}" for number in batch], lon[batch], lat[batch]
        )
        transform = Transform(states, tracer.centres(points), method.nearshore)
        for number, series in zip(
            batch, transform.series(points, np.arange(len(batch)), True), strict=True
        ):
            if series:
                sea_states[:, number] = [series.waves[name] for name in _RETURNED_QUANTITIES]
        depths.append(points.depth)
    depth = np.concatenate(depths)
    np.minimum(
        sea_states[0],
        method.nearshore.hs_over_depth * np.nan_to_num(depth, nan=np.inf)[:, None],
        out=sea_states[0],
    )
    return depth


def _checked_positions(lon: ArrayLike, lat: ArrayLike) -> tuple[Array, Array]:
    try:
        x, y = (
            v.ravel() for v in np.broadcast_arrays(np.asarray(lon, float), np.asarray(lat, float))
        )
    except (TypeError, ValueError):
        raise InputError(f"{CALL}: lon and lat must be numbers, and as many of each.") from None
    if not (len(x) and (np.abs(x) <= 360).all() and (np.abs(y) <= 90).all()):
        raise InputError(f"{CALL}: lon and lat must be one or more positions in degrees, none NaN.")
    return x, y


def _as_bathymetry(elevation: xr.DataArray, middle: float) -> Bathymetry:
    """Return the elevation as depths on ascending axes, with no jump in longitude at `middle`."""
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


def _times_of(states: SeaStates) -> Array:
    if states.calendar == "standard":
        return states.stamps.astype("M8[m]").astype("M8[ns]")
    return np.asarray(cftime.num2date(states.stamps, timeline.UNITS, states.calendar))
