"""Merge any number of bathymetry files into one grid of depths.

Each file is cut to the study area. Pieces with the same sign convention and a similar resolution
are tiles of one data set, and are joined first. Each data set is then converted to depth (positive
down), using the share of negative and positive values at sea as evidence. Finally the data sets are
laid on the finest grid, with finer data covering coarser data.
"""

import logging
from collections.abc import Sequence

import numpy as np
import shapely

from swellsite.core import limits
from swellsite.core.boxes import Box
from swellsite.core.conventions import Array
from swellsite.core.depth_grid import Bathymetry
from swellsite.core.errors import InputError
from swellsite.readers.archives import unpacked
from swellsite.readers.depth_files import NoDepths, Piece, read_piece
from swellsite.readers.options import GridOptions
from swellsite.readers.text.headings import NoHeadings

log = logging.getLogger(__name__)

_DEEPEST_M = 11_500
_NO_DATA = (-9999, 9999)
# Files with these suffixes accompany a grid in an archive, and hold no depths.
_SIDECARS = (".prj", ".tfw", ".xml", ".ovr", ".hdr", ".json", ".png", ".jpg", ".jpeg", ".kml")


def read_bathymetry(
    paths: Sequence[str], name: str, settings: GridOptions, box: Box, land: shapely.Geometry
) -> Bathymetry:
    """Read the depths, in metres and positive down, that cover a box from one or more files.

    The `land` polygons help to tell heights from depths. Where files overlap, the finer one is
    used, and among equally fine files the later one. `name` is used in messages.
    """
    pieces = _read_pieces(paths, settings, box)
    grids = []
    for tiles in _group_tiles([p for p in pieces if min(len(p.lon), len(p.lat)) > 0]):
        grid = _mosaic([Bathymetry(*tile[:3]) for tile in tiles])
        grid.depth[np.isin(grid.depth, _NO_DATA) | (np.abs(grid.depth) > _DEEPEST_M)] = np.nan
        if min(grid.depth.shape) > 1 and not np.isnan(grid.depth).all():
            if _positive_direction(grid, settings.positive, tiles[0].positive, land, name) == "up":
                np.negative(grid.depth, out=grid.depth)
            grids.append(grid)
    if not grids:
        raise InputError(
            f"{name}: it has no depths in the study area {np.round(box, 2).tolist()}. Give "
            "`bathymetry` a grid of this coast, and check its CRS."
        )
    merged = _mosaic(grids)
    # Land without data gets a depth of 0 m, so that the sea reaches the coast.
    rows, columns = np.nonzero(np.isnan(merged.depth))
    ashore = shapely.contains_xy(land, merged.lon[columns], merged.lat[rows])
    merged.depth[rows[ashore], columns[ashore]] = 0
    return merged


def _read_pieces(paths: Sequence[str], settings: GridOptions, box: Box) -> list[Piece]:
    """Read the part of each depth grid that covers the box, and skip files without depths.

    A download from GEBCO, for example, also holds grids of other quantities.
    """
    pieces, errors = [], {}
    for path in paths:
        with unpacked(path) as members:
            for member in [m for m in members if m.path.suffix.lower() not in _SIDECARS] or members:
                try:
                    pieces.append(read_piece(member, settings, box))
                except (NoDepths, NoHeadings) as error:
                    errors[member.name] = error
    if errors and not pieces:
        raise next(iter(errors.values()))
    for name in errors:
        log.warning(f"{name}: it holds no depths, and is passed over.")
    return pieces


def _spacing(axis: Array) -> float:
    """Return the mean spacing of an axis, or infinity if it has fewer than two values."""
    return float(np.ptp(axis) / (len(axis) - 1)) if len(axis) > 1 else np.inf


def _group_tiles(pieces: list[Piece]) -> list[list[Piece]]:
    """Group the pieces that share a sign convention and a similar spacing, coarsest group first."""
    groups: list[list[Piece]] = []
    for piece in sorted(pieces, key=lambda piece: len(piece.lat) < 2):
        step = _spacing(piece.lat)
        for tiles in groups:
            is_alike = step == np.inf or 2 / 3 < step / _spacing(tiles[0].lat) < 3 / 2
            if is_alike and piece.positive == tiles[0].positive:
                tiles.append(piece)
                break
        else:
            groups.append([piece])
    return sorted(groups, key=lambda tiles: -_spacing(tiles[0].lat))


def _mosaic(grids: list[Bathymetry]) -> Bathymetry:
    """Merge grids into one with the finest of their spacings.

    A later grid covers an earlier one wherever it has values.
    """
    if len(grids) == 1:
        return grids[0]
    axes = []
    for grid_axes in ([grid.lon for grid in grids], [grid.lat for grid in grids]):
        least_step = min(map(_spacing, grid_axes))
        finest = max(
            (
                axis
                for axis in grid_axes
                if _spacing(axis) < 1.001 * least_step or least_step == np.inf
            ),
            key=len,
        )
        step = _spacing(finest) if len(finest) > 1 else 1
        ends = np.array([min(axis[0] for axis in grid_axes), max(axis[-1] for axis in grid_axes)])
        first, last = np.rint((ends - finest[0]) / step)
        axes.append(finest[0] + step * np.arange(first, last + 1))
    lon, lat = axes
    size, fix = len(lon) * len(lat), "Narrow waves.bbox, or leave out the finest file."
    limits.within("pixels of a raster in the study area", size, "bathymetry", fix)
    values = np.full((len(lat), len(lon)), np.nan, "f4")
    for grid in grids:
        columns, grid_columns = _overlap_indices(lon, grid.lon)
        rows, grid_rows = _overlap_indices(lat, grid.lat)
        if min(grid.depth.shape) > 1 and _spacing(grid.lat) > 1.5 * _spacing(lat):
            part = grid.at(lon[None, columns], lat[rows, None])
        else:
            part = grid.depth[np.ix_(grid_rows, grid_columns)]
        window = np.ix_(rows, columns)
        values[window] = np.where(np.isnan(part), values[window], part)
    return Bathymetry(lon, lat, values)


def _overlap_indices(axis: Array, grid_axis: Array) -> tuple[Array, Array]:
    """Return the indices of `axis` that lie on a grid, and the grid's nearest index for each."""
    reach = 0.51 * (_spacing(grid_axis) if len(grid_axis) > 1 else _spacing(axis))
    indices = np.flatnonzero((axis >= grid_axis[0] - reach) & (axis <= grid_axis[-1] + reach))
    return indices, np.rint(np.interp(axis[indices], grid_axis, np.arange(len(grid_axis)))).astype(
        int
    )


def _positive_direction(
    bathymetry: Bathymetry,
    stated: str | None,
    declared: str | None,
    land: shapely.Geometry,
    name: str,
) -> str:
    """Return "up" if the grid holds heights, or "down" if it holds depths.

    The study's setting (`stated`) wins. Otherwise the file's metadata (`declared`) is checked
    against the sign of the values at sea.
    """
    rows, columns = (slice(None, None, 1 + size // 300) for size in bathymetry.depth.shape)
    sample = bathymetry.depth[rows, columns]
    at_sea = ~shapely.contains_xy(land, bathymetry.lon[None, columns], bathymetry.lat[rows, None])
    below, above = ((at_sea & side).sum() for side in (sample < 0, sample > 0))
    # Without land to exclude, the direction can be inferred only if all values have one sign.
    margin = 0 if land.is_empty else 0.25
    inferred = "up" if above <= margin * below else "down" if below <= margin * above else None
    if stated or (declared and inferred in (None, declared)):
        if stated and inferred not in (None, stated):
            log.warning(
                f"{name}: with bathymetry.positive {stated}, most of the sea is dry land. Check "
                "that, and that `land` holds the land and not the sea."
            )
        return str(stated or declared)
    if inferred and not declared:
        log.info(f"its values show that it counts positive {inferred}")
        return inferred
    if (declared, inferred) == ("down", "up"):
        log.warning(
            f"{name}: it is called a depth, but is negative at sea, so it is read as a height."
        )
        return "up"
    raise InputError(
        f"{name}: it is unclear whether it holds heights or depths. Set bathymetry.positive to up "
        "(the sea is negative) or down."
    )
