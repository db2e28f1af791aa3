"""Setting up the search's quick model of an island's candidates and of its demand."""

from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely
from scipy import sparse
from scipy.spatial import KDTree

from swellsite.core.conventions import Array
from swellsite.core.geodesy import between_km, nearest
from swellsite.farms.programme import cliques
from swellsite.plan.candidates import Candidates
from swellsite.plan.device_rows import ranges
from swellsite.plan.landing import DemandPoints
from swellsite.plan.papers import papers_farms
from swellsite.plan.search import FARM, IslandProblem, Links, Model
from swellsite.plan.shadows import SHADOW_REACH_M, Obstacles
from swellsite.study.settings.method import Method
from swellsite.study.settings.method.plan import Plan

MOST_POINTS = 300  # The search merges demand points beyond this number.
_NEAREST_M = 1000  # A shadow from closer than this counts as if it came from this distance.
_SAMPLES = 4  # This many positions stand for a site's devices.
_PENALTY = 1000  # Energy that is not supplied costs this many times the least cost of energy.


class PlanInputs(NamedTuple):
    """What an island's search needs in every demand scenario. No search changes it."""

    candidates: Candidates
    farms: Array  # a `FARM` for each worthwhile candidate
    largest: pd.DataFrame  # the candidate with the most devices at each site
    shadows: sparse.csr_array  # by site and other site: see `_shadows_between`
    cliques: sparse.csc_array  # sets of layouts of which at most one can be built
    merit_order_farms: pd.DataFrame  # what the papers' index would take, from the best down

    @classmethod
    def of(cls, candidates: Candidates, method: Method) -> "PlanInputs":
        """Work out an island's inputs from its candidates in one restriction scenario."""
        sizes = np.diff(candidates.sea.layouts.first)
        largest = candidates.table.sort_values("n_devices", kind="stable")
        largest = largest.drop_duplicates("site", keep="last")
        return cls(
            candidates,
            _farm_records(candidates),
            largest,
            _shadows_between(candidates, largest),
            cliques(candidates.excludes, np.arange(len(sizes)), sizes),
            papers_farms(candidates, [], method),
        )

    def shade_by_site(self, obstacles: Obstacles | None) -> Array:
        """Return the share of each site's waves that the rows of other islands take."""
        sea, rows = self.candidates.sea, self.largest.index.to_numpy()
        shade = np.zeros(len(sea.roses))
        if obstacles:
            counts = self.largest["n_devices"].to_numpy()
            shade[sea.site[rows]] = sea.share_hidden(rows, counts, obstacles)
        return shade


def _shadows_between(candidates: Candidates, largest: pd.DataFrame) -> sparse.csr_array:
    """Return a matrix of how strongly each site shades each other site.

    An entry is the share of the column's wave energy that is lost for each metre of wave front
    absorbed at the row's site. From a distance r, a width w hides an angle of w / r of the spread
    of directions.
    """
    sea, layouts = candidates.sea, candidates.sea.layouts
    site_count = len(sea.roses)
    if not len(sea.site):
        return sparse.csr_array((site_count, site_count))
    site = sea.site[largest.index]
    layout, count = (largest[name].to_numpy() for name in ("layout", "n_devices"))
    # Steps of the golden ratio spread the sample over the rows and along them.
    sampled_devices = (
        count[:, None] * (np.arange(_SAMPLES) * 0.618 + 0.15) % count[:, None]
    ).astype(int)
    degrees = layouts.positions[layouts.first[layout, None] + sampled_devices]
    points = layouts.plane(degrees.reshape(-1, 2)).reshape(degrees.shape).astype("f4")
    site_a, site_b = (
        KDTree(points.mean(axis=1)).query_pairs(SHADOW_REACH_M, output_type="ndarray").T
    )
    # No shadow passes between two sites if land is found at one of three points between them.
    shapely.prepare(candidates.land)
    is_open_sea = np.ones(len(site_a), bool)
    for share in (0.2, 0.5, 0.8):
        between = share * degrees[site_a, 0] + (1 - share) * degrees[site_b, 0]
        is_open_sea &= ~shapely.contains_xy(candidates.land, *between.T)
    caster, receiver = np.concatenate(
        [[site_a[is_open_sea], site_b[is_open_sea]], [site_b[is_open_sea], site_a[is_open_sea]]],
        axis=1,
    )

    east, north = np.moveaxis(points[caster, :, None] - points[receiver, None], -1, 0)
    angle, sectors = np.arctan2(east, north), sea.roses.shape[1]
    sector = np.rint(angle * sectors / (2 * np.pi)).astype(int) % sectors
    density = sea.roses[site[receiver, None, None], sector] * sectors / (2 * np.pi)
    slant = np.abs(
        np.cos(angle - np.radians(layouts.facing[layout], dtype="f4")[caster, None, None])
    )
    share_taken = (density * slant / np.hypot(east, north).clip(_NEAREST_M)).mean(axis=(1, 2))
    is_significant = share_taken > 2e-7
    return sparse.csr_array(
        (
            share_taken[is_significant],
            (site[caster[is_significant]], site[receiver[is_significant]]),
        ),
        (site_count, site_count),
    )


def build_model(
    inputs: PlanInputs, points: DemandPoints, settings: Plan
) -> tuple[Model, IslandProblem, Array, pd.DataFrame]:
    """Set up an island's search for one demand scenario.

    Return the model with nothing built, its problem, each farm's row in the candidates' table, and
    the merged demand points. An island without a demand gets a model without farms.
    """
    candidates, merged = inputs.candidates, points.merged(MOST_POINTS)
    count = len(inputs.farms) if len(merged) else 0
    farms, rows = inputs.farms[:count].copy(), candidates.worthwhile[:count]
    places, demand = candidates.table[["lon", "lat"]].iloc[rows], merged["mwh"].to_numpy(copy=True)
    km, mwh_alone = between_km(places, merged), candidates.mwh_alone[0]
    if count:
        with_demand = points.lon[points.mwh > 0], points.lat[points.mwh > 0]
        farms["shortest_km"] = nearest(places["lon"], places["lat"], *with_demand)[1]
        farm, mwh, cost = at_each_size(farms, mwh_alone, farms["shortest_km"])
        starts = np.searchsorted(farm, np.arange(count))
        farms["least_cost_per_mwh"] = np.minimum.reduceat(cost / mwh.clip(1e-9), starts)
        # The farms that would lose the most by going elsewhere are landed first.
        farms["landing_order"] = farms["shortest_km"] - (km * demand).sum(axis=1) / demand.sum()
    order = np.argsort(farms["least_cost_per_mwh"], kind="stable")
    farms, rows, km = farms[order], rows[order], np.ascontiguousarray(km[order])

    layout, site_count = candidates.sea.layout[rows], inputs.shadows.shape[0]
    excludes = sparse.csr_array(candidates.excludes[layout][:, layout], dtype=float)
    model = Model(
        farms=farms,
        devices=np.zeros(count, int),
        exclusion_count=np.zeros(count),
        built=np.zeros(count + 1, int),
        mwh_alone=mwh_alone,
        excludes=_as_links(excludes - sparse.eye_array(count)),
        shades=_as_links(inputs.shadows),
        shaded_by=_as_links(inputs.shadows.T),
        shade=np.zeros(site_count),
        shading_cost_mwh=np.zeros(site_count),
    )
    problem = IslandProblem(
        km=km,
        nearest=np.argsort(km, axis=1, kind="stable"),
        onward=np.argsort(between_km(merged, merged) - np.eye(len(merged)), axis=1, kind="stable"),
        demand=demand,
        unmet=demand.copy(),
        target=float(settings.target_share * points.mwh.sum()),
        cap=1000.0 * (settings.max_lcoe or np.inf),
        penalty=float(_PENALTY * farms["least_cost_per_mwh"][:1].sum() or 1),
    )
    return model, problem, rows, merged


def at_each_size(farms: Array, mwh_alone: Array, km: Array) -> tuple[Array, Array, Array]:
    """List every farm at every number of devices from one up, with cables of these lengths.

    Return three arrays with an entry for each such size: the farm's index, its yearly MWh when it
    stands alone, and its yearly cost.
    """
    index, count = ranges(np.ones(len(farms), int), farms["most_devices"] + 1)
    mwh = mwh_alone[farms["mwh_start"][index] + count]
    per_device, cable = farms["per_device"] + km * farms["per_device_km"], km * farms["per_km"]
    return index, mwh, count * per_device[index] + cable[index] + mwh * farms["per_mwh"][index]


def _farm_records(candidates: Candidates) -> Array:
    """Return a `FARM` record for each worthwhile candidate, with all that no demand affects."""
    rows, sea = candidates.worthwhile, candidates.sea
    farms = np.zeros(len(rows), FARM)
    farms["site"], farms["most_devices"] = sea.site[rows], candidates.table["n_devices"].iloc[rows]
    farms["mwh_start"], farms["correction"] = candidates.mwh_alone[1], 1
    farms["absorbed_m"], farms["elasticity"] = sea.absorbing_width()[rows], sea.elasticity()[rows]

    # The cost is linear in the devices, the cable and the energy, so four cases give its terms.
    device, cable, both, running = (
        candidates.priced(rows, count, energy_share, km)
        for count, energy_share, km in ((1, 0, 0), (0, 0, 1), (1, 0, 1), (1, 1, 0))
    )
    farms["per_device"], farms["per_km"] = device["yearly_cost"], cable["yearly_cost"]
    farms["per_device_km"] = both["yearly_cost"] - farms["per_device"] - farms["per_km"]
    farms["per_mwh"] = (running["yearly_cost"] - farms["per_device"]) / running["net_mwh"]
    return farms


def _as_links(matrix: sparse.sparray) -> Links:
    """Convert a SciPy sparse matrix to the form that the compiled search reads."""
    rows = sparse.csr_array(matrix)
    rows.eliminate_zeros()
    return Links(rows.indptr.astype(int), rows.indices.astype("u4"), rows.data.astype(float))
