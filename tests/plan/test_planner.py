"""The plan against brute force, and against what it promises."""

from itertools import permutations, product
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely

import seas
from swellsite.plan.causes import NO_CONVERTER, NO_ROOM, NO_SITE, TOO_DEAR
from swellsite.plan.islands import plan_islands
from swellsite.plan.model import MOST_POINTS, PlanInputs
from swellsite.plan.outcome import outcome_of, supplied_points
from swellsite.store.geopackage import joined
from swellsite.study.settings.device import DeviceCost
from swellsite.study.settings.method import Method

WAVES = seas.record([1, 1.5, 2, 3, 4], [7, 8, 9, 10, 12], [250, 280, 270, 290, 270])
DEVICES = {"large": seas.absorber(130, 7000), "small": seas.absorber(30, 1500)}
SPACING = {"large": 600, "small": 300}


class Plan(NamedTuple):
    farms: pd.DataFrame
    points: pd.DataFrame
    islands: pd.DataFrame


def inputs_of(farms, islands, method, costs=None):
    """Return each island's inputs. One without farms gets a farm that yields nothing."""
    inputs = {}
    for island in islands:
        island_farms = [farm for farm in farms if farm["island"] == island]
        island_farms = island_farms or [seas.farm("calm", "small", 0, 0, 1, 1, 300, height=0)]
        candidates = seas.candidates(
            island_farms, DEVICES, WAVES, method, np.arange(5), costs=costs
        )
        inputs[island] = PlanInputs.of(candidates, method)
    return inputs


def tables_of(planners):
    tables = [
        (
            planner.plan.table(),
            supplied_points(planner),
            pd.DataFrame([outcome_of(planner, planner.inputs.merit_order_farms)]),
        )
        for planner in planners.values()
    ]
    return Plan(*map(joined, zip(*tables, strict=True)))


def plan_of(farms, points, costs=None, **settings):
    """Return the first island's candidates, and the plan of all the islands."""
    method = Method(plan=settings, farms={"optimised": False})
    inputs = inputs_of(farms, points, method, costs)
    return inputs[next(iter(points))].candidates, tables_of(plan_islands(inputs, points, method))


def small_case(seed):
    """Three sites close enough to shade or exclude each other, and up to three demand points."""
    random = np.random.default_rng(seed)
    farms = [
        seas.farm(f"s{site}", wec, east, north, *shape, SPACING[wec], height=height)
        for site in range(3)
        for east, north, height in [
            (1300 * site + random.normal(0, 300), random.normal(0, 700), random.uniform(0.9, 1.1))
        ]
        for wec, shape in (("large", (1, 3)), ("small", (2, 2)))
    ]
    count = random.integers(1, 4)
    gwh = random.dirichlet(np.ones(count)) * random.uniform(5, 110)
    places = zip(random.uniform(5e3, 6e4, count), random.normal(0, 4e4, count), gwh, strict=True)
    return farms, seas.points(*places), random.uniform(4000, 7000)


def km_between(lon, lat, points):
    same = np.ones(len(points))
    return (
        np.array(
            pyproj.Geod(ellps="WGS84").inv(
                *(list(v) for v in (lon * same, lat * same, points.lon, points.lat))
            )[2]
        )
        / 1000
    )


def brute_force(candidates, points, small_per_kw):
    """The least yearly cost over every set of farms, number of devices and order of landing."""
    table, sea, least = candidates.table, candidates.sea, np.inf
    choices = [
        [None, *((row, n) for row in own.index for n in range(1, table.n_devices[row] + 1))]
        for _, own in table.groupby("site")
    ]
    excludes, aep, kw = (
        candidates.excludes.toarray(),
        table.aep.to_numpy(),
        table.rated_power.to_numpy(),
    )
    per_kw, demand = (
        np.where(table.wec == "small", small_per_kw, 6400),
        points.net_demand_gwh.to_numpy(),
    )
    apart = [km_between(p.lon, p.lat, points) for p in points.itertuples()]
    for choice in product(*choices):
        rows, counts = np.array([own for own in choice if own], int).reshape(-1, 2).T
        devices = per_kw[rows] @ (kw[rows] * counts)
        is_hopeless = 0.931e-3 * aep[rows] @ counts < demand.sum() or 0.137 * devices > least
        if is_hopeless or excludes[np.ix_(rows, rows)].sum() > len(rows):
            continue
        gwh = 0.931e-3 * aep[rows] * counts * sea.shade(rows, counts).by_farm
        km = [km_between(*middle, points) for middle in sea.layouts.middles(rows, counts)]
        for order in permutations(range(len(rows))) if gwh.sum() >= demand.sum() else ():
            unmet, capital = demand.copy(), devices
            for farm in order:
                point, left = np.where(unmet > 0, km[farm], np.inf).argmin(), gwh[farm]
                capital += km[farm][point] * (146_530 + 3.96 * kw[rows[farm]] * counts[farm])
                for served in np.argsort(apart[point]):
                    unmet[served], left = max(0, unmet[served] - left), max(0, left - unmet[served])
            least = min(least, 0.137 * capital)
    return least


@pytest.mark.parametrize("seed", [*range(3), 89, 136, 264, 320])  # the last four are hard
def test_a_small_plan_is_within_two_percent_of_brute_force(seed):
    farms, points, per_kw = small_case(seed)
    candidates, plan = plan_of(farms, {"a": points}, {"small": DeviceCost(capital_per_kw=per_kw)})
    least, outcome = brute_force(candidates, points, per_kw), plan.islands.iloc[0]
    cost, gwh = plan.farms.yearly_cost.sum(), plan.farms.net_mwh.sum() / 1000
    if np.isinf(least):
        assert outcome.stopped_by == NO_ROOM
        return
    assert outcome.bound <= least
    assert 0.999 * least <= cost <= 1.02 * least
    assert (
        0
        <= gwh - points.net_demand_gwh.sum()
        < (plan.farms.net_mwh / plan.farms.n_devices).max() / 1000
    )
    assert outcome.papers_net_gwh < gwh or cost <= outcome.papers_yearly_cost * (1 + 1e-9)


def shelf(island="a", north=0):
    """Three lanes of six sites. The waves are the strongest in the north."""
    return [
        seas.farm(
            f"{island}{x}{y}",
            wec,
            5000 * x,
            north + 5000 * y,
            2,
            4200 // gap,
            gap,
            270,
            island,
            0.9 + y / 10,
        )
        for x, y in product(range(6), range(3))
        for wec, gap in SPACING.items()
    ]


def test_no_point_takes_more_cables_than_it_needs_while_another_goes_short():
    points = seas.points((3e4, 1e4, 40), (3e4, -9e4, 1500), (3.2e4, 0, 0))
    _, plan = plan_of(shelf(), {"a": points})
    largest = plan.farms.groupby("point").net_mwh.max().reindex(points.index, fill_value=0) / 1000
    assert (plan.points.landed_gwh - largest <= points.net_demand_gwh).all()
    assert plan.points.farms.tolist()[::2] == [1, 0]
    assert plan.points.supplied_gwh.tolist() == pytest.approx([40, 1500, 0])
    assert plan.points.landed_gwh.sum() == pytest.approx(plan.farms.net_mwh.sum() / 1000)
    assert plan.farms.yearly_cost.sum() < plan.islands.papers_yearly_cost.item()


def test_a_plan_says_what_stopped_it():
    points = {"a": seas.points((3e4, 0, 1e5))}
    _, full = plan_of(shelf(), points)
    assert (len(full.farms), full.islands.stopped_by.item()) == (18, NO_ROOM)
    cap = full.farms.lcoe.median()
    _, capped = plan_of(shelf(), points, max_lcoe=cap)
    assert capped.islands.stopped_by.item() == TOO_DEAR
    assert 0 < capped.farms.net_mwh.sum() < full.farms.net_mwh.sum()
    assert capped.farms.lcoe.max() <= cap
    _, none = plan_of(shelf(), points, max_lcoe=0.01)
    assert (len(none.farms), none.islands.stopped_by.item()) == (0, TOO_DEAR)
    _, none = plan_of(shelf(), points, use_estimated=False)
    assert (len(none.farms), none.islands.stopped_by.item()) == (0, NO_CONVERTER)
    _, part = plan_of(shelf(), points, target_share=0.004)
    assert part.islands.stopped_by.item() == ""
    assert part.farms.net_mwh.sum() / 1000 == pytest.approx(400, abs=4)


def test_only_what_is_built_next_door_casts_a_shadow():
    """Island b lies up-wave of island a. Island c has a demand but no site."""
    farms = [
        seas.farm("a", "large", 4000, 0, 1, 7, 600),
        seas.farm("b", "large", 0, 0, 2, 7, 600, island="b"),
    ]
    losses = []
    for gwh in (0, 1000):
        demands = {"a": 50, "b": gwh, "c": 9}
        _, plan = plan_of(
            farms, {name: seas.points((9e3, 0, own)) for name, own in demands.items()}
        )
        own = plan.farms.query("island == 'a'")
        assert own.net_mwh.item() >= 50_000
        assert plan.islands.stopped_by.tolist() == ["", NO_ROOM if gwh else "", NO_SITE]
        losses.append(own.shading_loss.item())
    assert losses[0] < 0.001
    assert losses[1] > 0.1


def farms_on(plan, island):
    return plan.farms[plan.farms.island == island].reset_index(drop=True)


def coast_of_stretches(gwh):
    """Return the farms of three stretches, each in the lee of the last, and their demand."""
    farms = [
        seas.farm(
            f"{island}{x}{y}", wec, east + 2400 * x, 4400 * y, 2, 4200 // gap, gap, 270, island
        )
        for island, east in (("west", 0), ("middle", 5400), ("east", 10_800))
        for x, y in product(range(3), range(2))
        for wec, gap in SPACING.items()
    ]
    return farms, {island: seas.points((2e4, 0, demand)) for island, demand in gwh.items()}


def test_stretches_of_one_coast_meet_their_targets_in_each_others_shade_in_any_order():
    gwh = {"west": 800, "middle": 300, "east": 200}
    farms, points = coast_of_stretches(gwh)
    _, plan = plan_of(farms, points)
    _, reversed_plan = plan_of(farms, dict(reversed(points.items())))
    pd.testing.assert_frame_equal(plan.farms, reversed_plan.farms, check_exact=True)
    by_island = plan.farms.groupby("island").net_mwh.sum() / 1000
    largest_device_gwh = (plan.farms.net_mwh / plan.farms.n_devices).max() / 1000
    assert (by_island - pd.Series(gwh)).between(0, largest_device_gwh).all()

    # The same farms, taken as those of one island, neither clash nor shade each other differently.
    together = seas.candidates(farms, DEVICES, WAVES, classes=np.arange(5))
    rows = pd.MultiIndex.from_frame(together.table[["site", "wec"]]).get_indexer(
        pd.MultiIndex.from_frame(plan.farms[["site", "wec"]])
    )
    assert together.excludes[rows][:, rows].sum() == len(rows)
    kept = together.sea.shade(rows, plan.farms.n_devices.to_numpy()).by_farm
    assert plan.farms.shading_loss.to_numpy() == pytest.approx(1 - kept, abs=0.005)
    _, unshaded = plan_of(farms, {"east": points["east"]})
    assert farms_on(plan, "east").shading_loss.min() > unshaded.farms.shading_loss.max()


@pytest.mark.parametrize(("larger", "smaller"), ["ab", "ba"])
def test_of_two_islands_farms_in_each_others_wake_the_larger_stays(larger, smaller):
    farms = [
        seas.farm("large", "large", 0, 0, 1, 7, 600, island=larger),
        seas.farm("small", "large", 300, 0, 1, 3, 600, island=smaller),
        seas.farm("spare", "large", 0, 9000, 1, 3, 600, island=smaller, height=0.8),
    ]
    points = {larger: seas.points((9e3, 0, 1000)), smaller: seas.points((9e3, 0, 20))}
    assert plan_of(farms, {smaller: points[smaller]})[1].farms.site.tolist() == ["small"]
    assert set(plan_of(farms, points)[1].farms.site) == {"large", "spare"}


def test_a_plan_ignores_islands_whose_shadows_do_not_reach_it():
    """Island b lies beside island a, and shades it faintly. Island c is up-wave but too far."""
    wall = [seas.farm("c", "large", -61_000, 0, 3, 80, 600, island="c")]
    farms = shelf() + shelf("b", north=40_000) + wall
    points = {"a": seas.points((3e4, 0, 900), (3e4, 2e4, 600))}
    _, alone = plan_of(farms, points)
    points |= {"c": seas.points((0, 0, 1e4)), "b": seas.points((3e4, 4e4, 500))}
    _, among_others = plan_of(farms, points)
    assert set(among_others.farms.island) == {"a", "b", "c"}
    pd.testing.assert_frame_equal(alone.farms, farms_on(among_others, "a"), check_exact=True)


def test_a_scenario_leaves_nothing_behind_for_the_next():
    method = Method(farms={"optimised": False})
    farms, points = coast_of_stretches({"west": 400, "middle": 200})
    inputs = inputs_of(farms, points, method)
    first = tables_of(plan_islands(inputs, points, method))
    plan_islands(inputs, coast_of_stretches({"west": 900, "middle": 50})[1], method)
    for before, after in zip(first, tables_of(plan_islands(inputs, points, method)), strict=True):
        pd.testing.assert_frame_equal(before, after, check_exact=True)


def test_the_coast_near_an_island_does_not_depend_on_how_the_land_is_stored():
    ring = shapely.get_coordinates(shapely.Point(0.1, 0).buffer(0.07, quad_segs=40))[:-1]
    lands = shapely.Polygon(ring), shapely.Polygon(np.roll(ring, 23, axis=0)[::-1])
    lands = lands[0], shapely.MultiPolygon([shapely.box(3, 3, 4, 4), lands[1]])
    first, second = (
        seas.candidates(shelf(), DEVICES, WAVES, land=land).sea.coast for land in lands
    )
    assert len(first) > 5
    np.testing.assert_array_equal(first, second)


def test_many_towns_get_their_cables_by_the_rule_and_within_the_cap():
    random, count = np.random.default_rng(0), 5 * MOST_POINTS
    towns = random.uniform(3e4, 9e4, count), random.normal(0, 3e4, count), random.random(count)
    points = seas.points(*zip(*towns, strict=True))
    _, plan = plan_of(shelf(), {"a": points})
    unmet = 1000 * points.net_demand_gwh.to_numpy()
    for farm in plan.farms.itertuples():
        km, left = km_between(farm.lon, farm.lat, points), farm.net_mwh
        assert farm.point == np.where(unmet > 1e-6, km, np.inf).argmin()
        assert farm.distance_km == pytest.approx(km[farm.point])
        for town in np.argsort(km_between(points.lon[farm.point], points.lat[farm.point], points)):
            unmet[town], left = max(0, unmet[town] - left), max(0, left - unmet[town])
    assert len(plan.farms) > 2
    assert unmet.sum() == 0
    cap = 0.9999 * plan.farms.lcoe.max()
    assert plan_of(shelf(), {"a": points}, max_lcoe=cap)[1].farms.lcoe.max() <= cap
