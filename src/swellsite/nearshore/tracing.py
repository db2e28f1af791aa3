"""Trace the rays of sites, buoys and hindcast cells, and find the cells that each point uses.

All of this follows from the bathymetry, the coastline and the hindcast's grid. No sea state is
read. The module `rays` does the tracing itself, and explains what a point's response is.
"""

import logging
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from swellsite.core.boxes import Box
from swellsite.core.cells import Cells, on_sphere, step_km, steps_of
from swellsite.core.conventions import KM_PER_DEGREE, Array
from swellsite.core.depth_grid import Bathymetry
from swellsite.core.geodesy import widened
from swellsite.core.progress import report
from swellsite.nearshore import rays
from swellsite.nearshore.lattice import Lattice
from swellsite.nearshore.points import Centre, Points
from swellsite.nearshore.seabed import seabed_of
from swellsite.power.cells import within_reach
from swellsite.store.stored_depths import load_bathymetry
from swellsite.study.settings.method import Method

log = logging.getLogger(__name__)

# This factor scales the weight of a wet cell whose centre is on land. The shelter that its waves
# have met already cannot be divided out, so it should count only where there is no other cell.
_ASHORE_CELL_WEIGHT = 0.01
# A hindcast with a smaller grid step is assumed to resolve the coast around its cells' centres.
_FINE_GRID_KM = 2


class Reach(NamedTuple):
    """How far from a point its hindcast cells may lie, and how far its rays are traced.

    The first is `steps`, in grid steps, and the second is `metres`. Both are infinite if the waves
    come from stations and not from a grid.
    """

    steps: float
    metres: float

    @classmethod
    def of(cls, cells: Cells, method: Method) -> "Reach":
        """Return the reach that suits this hindcast's grid step and the study's settings."""
        km = max(step_km(cells), method.nearshore.least_reach_km)
        return cls(np.inf if np.isinf(km) else method.sites.reach_steps, 1000 * km)

    def box_around(self, cells: Cells, lon: Array, lat: Array) -> Box:
        """Return the box that the rays of these points, and of their cells, may cross."""
        if np.isinf(self.metres):
            return -np.inf, -90, np.inf, 90
        nearby_cells = np.setdiff1d(within_reach(cells, lon, lat, self.steps)[0], -1)
        lon, lat = np.append(lon, cells.lon[nearby_cells]), np.append(lat, cells.lat[nearby_cells])
        return widened((lon.min(), lat.min(), lon.max(), lat.max()), rays.FADED * self.metres)


class Tracer:
    """A ray tracer that holds the sea bed around a set of points, and traces from any of them."""

    def __init__(
        self,
        cells: Cells,
        bathymetry: Bathymetry,
        land: shapely.Geometry | None,
        lon: Array,
        lat: Array,
        method: Method,
    ) -> None:
        """Prepare the sea bed around the points, and warn if it is too coarse or too small."""
        self._cells, self._gravity = cells, method.physics.gravity
        self._friction = method.nearshore.bottom_friction
        self._is_coarse = _FINE_GRID_KM < step_km(cells) < np.inf
        self._reach = reach = Reach.of(cells, method)
        box = bathymetry.bounds if np.isinf(reach.metres) else reach.box_around(cells, lon, lat)
        finest_km = method.nearshore.refraction_pixel_km
        self.seabed = seabed_of(bathymetry, land, box, 1000 * finest_km)
        if not self.seabed.refracts:
            log.warning(
                f"The bathymetry's pixels are over {finest_km:g} km, which is too coarse for "
                "refraction. Land shelters the sites and the waves shoal, but they do not bend."
            )
        if _bathymetry_ends_within(bathymetry, lon, lat, reach.metres):
            log.warning(
                f"The bathymetry ends within the {reach.metres / 1000:.0f} km that rays are "
                "traced, and nothing beyond it bends the waves. To count that, give bathymetry "
                "and waves that reach further out."
            )

    def points(self, lon: Array, lat: Array, stated_depth: Array | None = None) -> Points:
        """Trace rays from these positions, and return their responses and their nearby cells.

        A point on land is moved to the sea beside it. If there is no sea nearby, it gets no cells.
        `stated_depth`, in metres, is used where the bathymetry has no depth or is too coarse for
        refraction.
        """
        lon, lat = self.seabed.moved_to_sea(lon, lat)
        depth = self.seabed.depth_at(lon, lat)
        if stated_depth is not None:
            uses_stated_depth = (stated_depth > 0) & (np.isnan(depth) | (not self.seabed.refracts))
            depth = np.where(uses_stated_depth & (depth != 0), stated_depth, depth)
        responses = self._responses(lon, lat, depth, self._friction)
        return Points(lon, lat, depth, *self._nearby_cells(lon, lat, depth), responses)

    def named_points(
        self, names: list[str], lon: Array, lat: Array, depth: Array | None = None
    ) -> Points:
        """Trace named points, and warn about those that are on land or off the bathymetry."""
        points = self.points(lon, lat, depth)
        faults = {
            "on land, and taken to lie in the sea beside it": (points.lon != lon)
            | (points.lat != lat),
            "on land, and without waves": points.depth == 0,
            "off the bathymetry": np.isnan(self.seabed.depth_at(points.lon, points.lat)),
        }
        for fault, has_fault in faults.items():
            if has_fault.any():
                listed_names = ", ".join(
                    np.array(names)[has_fault][:3]
                ) + f" and {has_fault.sum() - 3} more" * bool(has_fault.sum() > 3)
                log.warning(f"{listed_names}: {fault}. Check the position.")
        return points

    def sites(self, lattice: Lattice, n_sites: int) -> tuple[Points, Points]:
        """Trace every point of the lattice, and return the sites and the lattice's points.

        A site's position, depth and response are the weighted means of those of its points. The
        points themselves keep only the energy moment of their responses.
        """
        lon, lat = self.seabed.moved_to_sea(lattice.lon, lattice.lat)
        depth = self.seabed.depth_at(lon, lat)
        # A point without waves counts only in a site that has no other.
        weights = lattice.weight * np.where(depth == 0, 1e-12, 1)
        energy = np.empty((len(lon), *rays.OPEN_SEA[:1].shape), "f4")
        site_means: list[list[Array]] = []
        for site_points in np.split(
            np.arange(len(lattice.site)), np.searchsorted(lattice.site, np.arange(1, n_sites))
        ):
            report("rays", len(site_means) / n_sites)
            responses = self._responses(
                lon[site_points], lat[site_points], depth[site_points], self._friction
            )
            parts = lon[site_points], lat[site_points], depth[site_points], responses
            site_means.append(
                [np.average(part, axis=0, weights=weights[site_points]) for part in parts]
            )
            energy[site_points] = responses[:, :1]
        *mean_position, response = map(np.array, zip(*site_means, strict=True))
        return (
            Points(
                mean_position[0],
                mean_position[1],
                mean_position[2],
                *self._nearby_cells(*mean_position),
                response,
            ),
            Points(lattice.lon, lattice.lat, depth, *self._nearby_cells(lon, lat, depth), energy),
        )

    def centres(self, *points: Points) -> dict[int, Centre]:
        """Return, by cell id, the responses of these points' cells whose centres are at sea."""
        cell_ids = np.setdiff1d(
            np.concatenate([point_set.cells.ravel() for point_set in points]), -1
        )
        cell_ids = cell_ids[self._is_at_sea(self._cells.lon[cell_ids], self._cells.lat[cell_ids])]
        east, north = np.meshgrid(*[[0, -1 / 3, 1 / 3] if self._is_coarse else [0]] * 2)
        step_lon, step_lat = steps_of(self._cells)
        centre_by_cell = {}
        for cell in cell_ids.tolist():
            lon = self._cells.lon[cell] + east.ravel() * step_lon[cell]
            lat = self._cells.lat[cell] + north.ravel() * step_lat[cell]
            at_sea = self._is_at_sea(lon, lat)
            lon, lat = lon[at_sea], lat[at_sea]
            depth = self.seabed.depth_at(lon, lat)
            centre, others = (lon[:1], lat[:1], depth[:1]), (lon[1:], lat[1:], depth[1:])
            (response,) = self._responses(*centre, self._friction)
            (frictionless,) = self._responses(*centre, 0) if self._friction else (response,)
            around = self._responses(*others, self._friction, rays.ROUGH_DEGREES)
            centre_by_cell[cell] = Centre(
                response, np.mean([response, *around], axis=0), frictionless
            )
        return centre_by_cell

    def _is_at_sea(self, lon: Array, lat: Array) -> Array:
        """Return whether each position lies within the sea bed's grid and is not on land."""
        at_sea = self.seabed.grid.covers(lon, lat)
        at_sea[at_sea] = self.seabed.depth_at(lon[at_sea], lat[at_sea]) != 0
        return at_sea

    def _nearby_cells(self, lon: Array, lat: Array, depth: Array) -> tuple[Array, Array, Array]:
        """Return the `cells`, `nearness` and `offset` that `Points` holds for these points.

        The nearness is an inverse-distance weight, which falls smoothly to 0 at the reach.
        """
        cell_ids, share_of_reach = within_reach(self._cells, lon, lat, self._reach.steps)
        nearness = (1 / np.clip(share_of_reach, 1e-9, 1 - 1e-6) - 1) ** 2
        centres = self._cells.lon[cell_ids], self._cells.lat[cell_ids]
        nearness[self.seabed.grid.covers(*centres) & ~self._is_at_sea(*centres)] *= (
            _ASHORE_CELL_WEIGHT
        )
        offset = np.zeros((*cell_ids.shape, 2), "f4")
        if np.isfinite(self._reach.steps):
            step_lon, step_lat = (step[cell_ids] for step in steps_of(self._cells))
            offset[..., 0] = (centres[0] - lon[:, None]) / step_lon
            offset[..., 1] = (centres[1] - lat[:, None]) / step_lat
        return np.where((depth == 0)[:, None], -1, cell_ids), nearness, offset

    def _responses(
        self,
        lon: Array,
        lat: Array,
        depth: Array,
        friction: float,
        narrow_degrees: float = rays.FINE_DEGREES,
    ) -> Array:
        """Return each point's response. One on land or off the grid gets the open sea's."""
        responses = np.tile(rays.OPEN_SEA, (len(lon), 1, 1, 1))
        is_traced = self.seabed.grid.covers(lon, lat) & (depth != 0)
        responses[is_traced] = rays.responses(
            self.seabed,
            lon[is_traced],
            lat[is_traced],
            depth[is_traced],
            self._reach.metres,
            self._gravity,
            friction,
            narrow_degrees,
        )
        return responses


def tracer_for(
    cells: Cells,
    bathymetry_path: str,
    land: shapely.Geometry,
    lon: Array,
    lat: Array,
    method: Method,
) -> Tracer:
    """Return a `Tracer` for these points, loading only the bathymetry that their rays may cross."""
    box = Reach.of(cells, method).box_around(cells, lon, lat)
    return Tracer(cells, load_bathymetry(bathymetry_path, box), land, lon, lat, method)


def _bathymetry_ends_within(bathymetry: Bathymetry, lon: Array, lat: Array, metres: float) -> bool:
    """Return whether the bathymetry has an edge at sea within so many metres of any point.

    A bathymetry that is one constant depth, stored as four pixels, has no edge.
    """
    if np.isinf(metres) or bathymetry.depth.size == 4:
        return False
    edge = bathymetry.depth > 0
    edge[1:-1, 1:-1] = False
    rows, columns = np.nonzero(edge)
    chords = KDTree(on_sphere(lon, lat)).query(
        on_sphere(bathymetry.lon[columns], bathymetry.lat[rows])
    )[0]
    return bool(np.any(np.degrees(chords) * KM_PER_DEGREE * 1000 < metres))
