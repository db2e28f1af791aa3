"""Combine the cells of several wave files, each of which may hold all of them or only a part."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from swellsite.core import limits
from swellsite.core.cells import DECIMALS, Cells, tidy_longitudes
from swellsite.core.conventions import Array, near_longitude
from swellsite.core.errors import InputError
from swellsite.readers.waves.source import SAME_MOORING

_SAME_PLACE = 2.5 * 10.0**-DECIMALS


def union_of_cells(files: Mapping[str, Cells], with_depths: Sequence[Cells]) -> Cells:
    """Return the cells of all the files together, and refuse files whose cells do not fit.

    `files` maps each file's name to its cells. A cell takes the first depth that any of
    `with_depths` has for it.
    """
    (first_name, first), *_ = files.items()
    distinct = {cells.fingerprint(): (name, cells) for name, cells in files.items()}.values()
    for name, cells in distinct:
        if (cells.is_point, not cells.shape) != (first.is_point, not first.shape):
            raise _mismatch_error(name, first_name)
    parts = [cells for _, cells in distinct]
    if first.is_point:
        whole = next((cells for cells in parts if not np.isnan(cells.lon[0])), first)
    elif first.shape:
        whole = _joint_grid(parts)
    else:
        lon = tidy_longitudes(np.concatenate([cells.lon for cells in parts]), None)
        places = np.unique(np.concatenate([cells.lat for cells in parts]) + 1j * lon)
        whole = Cells(places.imag, places.real)
    for name, cells in distinct:
        columns = cell_indices_in(whole, cells)
        if columns.min() < 0 or (cells.shape and not _has_same_spacing(cells, whole)):
            raise _mismatch_error(name, first_name if name != first_name else list(files)[-1])

    depth = np.full(len(whole), np.nan)
    for cells in reversed(with_depths):
        if cells.depth is not None and bool(cells.shape) == bool(whole.shape):
            columns = cell_indices_in(whole, cells)
            known = (columns >= 0) & (cells.depth > 0)
            depth[columns[known]] = cells.depth[known]
    return replace(whole, depth=None if np.isnan(depth).all() else depth)


def cell_indices_in(whole: Cells, part: Cells) -> Array:
    """Return the index in `whole` of each cell of `part`, or -1 for a cell that is not there."""
    if whole.is_point:
        distance_degrees = np.hypot(near_longitude(part.lon - whole.lon, 0), part.lat - whole.lat)
        return np.where(distance_degrees > SAME_MOORING, -1, 0)
    if np.array_equal(whole.lon, part.lon) and np.array_equal(whole.lat, part.lat):
        return np.arange(len(whole))
    centre = (whole.lon.min() + whole.lon.max()) / 2
    if whole.shape:
        (lon, lat), (part_lon, part_lat) = whole.axes, part.axes
        column, row = (
            _indices_on_axis(lon, near_longitude(part_lon, centre)),
            _indices_on_axis(lat, part_lat)[:, None],
        )
        return np.where((column < 0) | (row < 0), -1, row * len(lon) + column).ravel()
    places = whole.lat + 1j * whole.lon
    part_places = part.lat + 1j * np.round(near_longitude(part.lon, centre), DECIMALS)
    indices = np.searchsorted(places, part_places).clip(max=len(whole) - 1)
    return np.where(places[indices] == part_places, indices, -1)


def _joint_grid(parts: list[Cells]) -> Cells:
    """Return one longitude-latitude grid that covers all of these grids."""
    lon, lat = (np.concatenate(axes) for axes in zip(*(cells.axes for cells in parts), strict=True))
    if len(parts) == 1:
        return parts[0]
    lon, lat = _joint_axis(tidy_longitudes(lon, None)), _joint_axis(lat)
    limits.within("cells of a wave record", len(lon) * len(lat), "waves.paths", "Set waves.bbox.")
    return Cells.of_grid(lon, lat)


def _joint_axis(values: Array) -> Array:
    """Return an ascending axis through all the values, filling gaps between separate boxes."""
    axis = np.unique(values)
    axis = axis[np.diff(axis, prepend=-np.inf) > _SAME_PLACE]
    gaps = np.diff(axis)
    parts = np.rint(gaps / np.median(gaps)).astype(int).clip(1) if len(gaps) else gaps
    between = [
        np.linspace(a, a + gap, n, endpoint=False)
        for a, gap, n in zip(axis, gaps, parts, strict=False)
    ]
    return np.round(np.concatenate([*between, axis[-1:]]), DECIMALS)


def _indices_on_axis(axis: Array, values: Array) -> Array:
    """Return the index of each value on an ascending axis, or -1 if no point of it is close."""
    nearest = np.rint(np.interp(values, axis, np.arange(len(axis)))).astype(int)
    tolerance = max(_SAME_PLACE, 0.05 * np.diff(axis).min()) if len(axis) > 1 else _SAME_PLACE
    return np.where(np.abs(axis[nearest] - values) <= tolerance, nearest, -1)


def _has_same_spacing(part: Cells, whole: Cells) -> bool:
    """Return whether a file's grid has the same spacing as the joint grid, within 5%.

    Grids that differ in spacing, or are shifted against each other, interleave and so fail.
    """
    return all(
        len(part_axis) < 2
        or np.isclose(np.median(np.diff(part_axis)), np.median(np.diff(whole_axis)), rtol=0.05)
        for part_axis, whole_axis in zip(part.axes, whole.axes, strict=True)
    )


def _mismatch_error(name: str, other: str) -> InputError:
    """Return the error which says that the cells of two named files do not fit together."""
    return InputError(
        f"{name}: its cells do not fit those of {other}. Keep one product in waves.paths, and "
        "list separate points under waves.stations."
    )
