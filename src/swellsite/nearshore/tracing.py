"""What follows from the geography and the hindcast's grid, before any sea state is read."""

import logging
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from swellsite.core.bathymetry import Bathymetry
from swellsite.core.boxes import Box
from swellsite.core.cells import Cells, on_sphere, step_km, steps_of
from swellsite.core.conventions import KM_PER_DEGREE, Array
from swellsite.core.geodesy import widened
from swellsite.core.progress import report
from swellsite.nearshore import rays
from swellsite.nearshore.lattice import Lattice
from swellsite.nearshore.points import Centre, Points
from swellsite.nearshore.seabed import seabed_of
from swellsite.power.cells import within_reach
from swellsite.store.bathymetry import load_bathymetry
from swellsite.study.settings.method import Method

log = logging.getLogger(__name__)

# The factor on the weight of a wet cell whose centre is on land. The shelter that its waves
# have met already cannot be divided out, so it should count only where there is no other.
_ASHORE = 0.01
_FINE_KM = 2  # a hindcast with a step under this is taken to know the coast round its centres


class Reach(NamedTuple):
    """How far from a point its cells may lie, and how far its rays go. Stations have no limit."""

    steps: float
    metres: float

    @classmethod
    def of(cls, cells: Cells, method: Method) -> "Reach":
        """For this record."""
        km = max(step_km(cells), method.nearshore.least_reach_km)
        return cls(np.inf if np.isinf(km) else method.sites.reach_steps, 1000 * km)

    def round(self, cells: Cells, lon: Array, lat: Array) -> Box:
        """The box that the rays of these points and of their cells may cross."""
        if np.isinf(self.metres):
            return -np.inf, -90, np.inf, 90
        near = np.setdiff1d(within_reach(cells, lon, lat, self.steps)[0], -1)
        lon, lat = np.append(lon, cells.lon[near]), np.append(lat, cells.lat[near])
        return widened((lon.min(), lat.min(), lon.max(), lat.max()), rays.FADED * self.metres)


class Tracer:
    """Traces rays from some of the points that it was made for."""

    def __init__(
        self,
        cells: Cells,
        bathymetry: Bathymetry,
        land: shapely.Geometry | None,
        lon: Array,
        lat: Array,
        method: Method,
    ) -> None:
        self._cells, self._gravity = cells, method.physics.gravity
        self._friction = method.nearshore.bottom_friction
        self._is_coarse = _FINE_KM < step_km(cells) < np.inf
        self._reach = reach = Reach.of(cells, method)
        box = bathymetry.bounds if np.isinf(reach.metres) else reach.round(cells, lon, lat)
        finest_km = method.nearshore.refraction_pixel_km
        self.seabed = seabed_of(bathymetry, land, box, 1000 * finest_km)
        if not self.seabed.refracts:
            log.warning(
                f"The bathymetry's pixels are over {finest_km:g} km, which is too coarse for "
                "refraction. Land shelters the sites and the waves shoal, but they do not bend."
            )
        if _ends_within(bathymetry, lon, lat, reach.metres):
            log.warning(
                f"The bathymetry ends within the {reach.metres / 1000:.0f} km that rays are "
                "traced, and nothing beyond it bends the waves. To count that, give bathymetry "
                "and waves that reach further out."
            )

    def points(self, lon: Array, lat: Array, stated_depth: Array | None = None) -> Points:
        """Points on land are moved to the sea beside them. If there is none, they have no cells.

        A stated depth counts where the bathymetry has none, or is too coarse for refraction.
        """
        lon, lat = self.seabed.afloat(lon, lat)
        depth = self.seabed.depth_at(lon, lat)
        if stated_depth is not None:
            counts = (stated_depth > 0) & (np.isnan(depth) | (not self.seabed.refracts))
            depth = np.where(counts & (depth != 0), stated_depth, depth)
        responses = self._responses(lon, lat, depth, self._friction)
        return Points(lon, lat, depth, *self._cells_of(lon, lat, depth), responses)

    def lone_points(
        self, names: list[str], lon: Array, lat: Array, depth: Array | None = None
    ) -> Points:
        """`points`, with a note on those that are on land or off the bathymetry."""
        found = self.points(lon, lat, depth)
        faults = {
            "on land, and taken to lie in the sea beside it": (found.lon != lon)
            | (found.lat != lat),
            "on land, and without waves": found.depth == 0,
            "off the bathymetry": np.isnan(self.seabed.depth_at(found.lon, found.lat)),
        }
        for fault, at in faults.items():
            if at.any():
                which = ", ".join(np.array(names)[at][:3]) + f" and {at.sum() - 3} more" * bool(
                    at.sum() > 3
                )
                log.warning(f"{which}: {fault}. Check the position.")
        return found

    def sites(self, lattice: Lattice, count: int) -> tuple[Points, Points]:
        """The mean of each site's points, and the points themselves with their energy alone."""
        lon, lat = self.seabed.afloat(lattice.lon, lattice.lat)
        depth = self.seabed.depth_at(lon, lat)
        # A point without waves counts only in a site that has no other.
        weights = lattice.weight * np.where(depth == 0, 1e-12, 1)
        energy = np.empty((len(lon), *rays.OPEN_SEA[:1].shape), "f4")
        means: list[list[Array]] = []
        for own in np.split(
            np.arange(len(lattice.site)), np.searchsorted(lattice.site, np.arange(1, count))
        ):
            report("rays", len(means) / count)
            responses = self._responses(lon[own], lat[own], depth[own], self._friction)
            parts = lon[own], lat[own], depth[own], responses
            means.append([np.average(part, axis=0, weights=weights[own]) for part in parts])
            energy[own] = responses[:, :1]
        *at, response = map(np.array, zip(*means, strict=True))
        return (
            Points(at[0], at[1], at[2], *self._cells_of(*at), response),
            Points(lattice.lon, lattice.lat, depth, *self._cells_of(lon, lat, depth), energy),
        )

    def centres(self, *points: Points) -> dict[int, Centre]:
        """Return the responses of each of these points' cells whose centre is at sea."""
        ids = np.setdiff1d(np.concatenate([own.cells.ravel() for own in points]), -1)
        ids = ids[self._is_at_sea(self._cells.lon[ids], self._cells.lat[ids])]
        east, north = np.meshgrid(*[[0, -1 / 3, 1 / 3] if self._is_coarse else [0]] * 2)
        step_lon, step_lat = steps_of(self._cells)
        found = {}
        for cell in ids.tolist():
            lon = self._cells.lon[cell] + east.ravel() * step_lon[cell]
            lat = self._cells.lat[cell] + north.ravel() * step_lat[cell]
            at_sea = self._is_at_sea(lon, lat)
            lon, lat = lon[at_sea], lat[at_sea]
            depth = self.seabed.depth_at(lon, lat)
            centre, others = (lon[:1], lat[:1], depth[:1]), (lon[1:], lat[1:], depth[1:])
            (response,) = self._responses(*centre, self._friction)
            (frictionless,) = self._responses(*centre, 0) if self._friction else (response,)
            around = self._responses(*others, self._friction, rays.ROUGH_DEGREES)
            found[cell] = Centre(response, np.mean([response, *around], axis=0), frictionless)
        return found

    def _is_at_sea(self, lon: Array, lat: Array) -> Array:
        known = self.seabed.grid.covers(lon, lat)
        known[known] = self.seabed.depth_at(lon[known], lat[known]) != 0
        return known

    def _cells_of(self, lon: Array, lat: Array, depth: Array) -> tuple[Array, Array, Array]:
        """With inverse-distance weights, which fall smoothly to 0 at the reach."""
        near, away = within_reach(self._cells, lon, lat, self._reach.steps)
        nearness = (1 / np.clip(away, 1e-9, 1 - 1e-6) - 1) ** 2
        centres = self._cells.lon[near], self._cells.lat[near]
        nearness[self.seabed.grid.covers(*centres) & ~self._is_at_sea(*centres)] *= _ASHORE
        offset = np.zeros((*near.shape, 2), "f4")
        if np.isfinite(self._reach.steps):
            step_lon, step_lat = (step[near] for step in steps_of(self._cells))
            offset[..., 0] = (centres[0] - lon[:, None]) / step_lon
            offset[..., 1] = (centres[1] - lat[:, None]) / step_lat
        return np.where((depth == 0)[:, None], -1, near), nearness, offset

    def _responses(
        self,
        lon: Array,
        lat: Array,
        depth: Array,
        friction: float,
        narrow_degrees: float = rays.FINE_DEGREES,
    ) -> Array:
        found = np.tile(rays.OPEN_SEA, (len(lon), 1, 1, 1))
        own = self.seabed.grid.covers(lon, lat) & (depth != 0)
        found[own] = rays.responses(
            self.seabed,
            lon[own],
            lat[own],
            depth[own],
            self._reach.metres,
            self._gravity,
            friction,
            narrow_degrees,
        )
        return found


def tracer_for(
    cells: Cells, bathymetry: str, land: shapely.Geometry, lon: Array, lat: Array, method: Method
) -> Tracer:
    """On as much of a study's stored bathymetry as the rays may cross."""
    box = Reach.of(cells, method).round(cells, lon, lat)
    return Tracer(cells, load_bathymetry(bathymetry, box), land, lon, lat, method)


def _ends_within(bathymetry: Bathymetry, lon: Array, lat: Array, metres: float) -> bool:
    """Whether its edge is at sea anywhere so near to a point. One depth everywhere has no edge."""
    if np.isinf(metres) or bathymetry.depth.size == 4:
        return False
    edge = bathymetry.depth > 0
    edge[1:-1, 1:-1] = False
    rows, columns = np.nonzero(edge)
    chords = KDTree(on_sphere(lon, lat)).query(
        on_sphere(bathymetry.lon[columns], bathymetry.lat[rows])
    )[0]
    return bool(np.any(np.degrees(chords) * KM_PER_DEGREE * 1000 < metres))
