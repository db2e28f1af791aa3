"""The choice among farms that shadow each other."""

from itertools import product

import numpy as np
import pytest
import shapely

from swellsite.core.depth_grid import uniform
from swellsite.farms import programme
from swellsite.farms.options import options_of
from swellsite.farms.wakes import Zones, conflicts
from swellsite.sites.squares import squares_over
from swellsite.study.catalogue import load_devices
from swellsite.study.settings.method.wakes import Wakes

EXACT = Wakes(gap=0, time_limit_s=600)


def random_problem(random, n_sites, reach):
    site = np.repeat(np.arange(n_sites), random.integers(1, 4, n_sites))
    apart = site - site[:, None]
    pairs = np.argwhere((apart > 0) & (apart <= reach) & (random.random(apart.shape) < 0.45))
    return random.uniform(1, 3, len(site)), site, pairs


def is_allowed(chosen, site, pairs):
    return np.bincount(site, chosen).max() <= 1 and not chosen[pairs].all(axis=1).any()


@pytest.mark.parametrize("seed", range(25))
def test_the_programme_equals_brute_force(seed):
    merit, site, pairs = random_problem(np.random.default_rng(seed), 6, 6)
    picks = product(*([-1, *np.flatnonzero(site == s)] for s in range(6)))
    choices = (np.isin(np.arange(len(site)), pick) for pick in picks)
    best = max(merit[chosen].sum() for chosen in choices if is_allowed(chosen, site, pairs))
    solution = programme.solve(merit, site, pairs, EXACT)
    assert is_allowed(solution.chosen, site, pairs)
    assert (merit[solution.chosen].sum(), solution.bound.sum()) == pytest.approx((best, best))


@pytest.mark.parametrize(("n_sites", "time_limit_s"), [(40, 600), (500, 600), (500, 1e-9)])
def test_it_is_never_worse_than_greedy_and_its_bound_holds(n_sites, time_limit_s, monkeypatch):
    merit, site, pairs = random_problem(np.random.default_rng(n_sites), n_sites, 4)
    taken = np.zeros(len(site), bool)
    for option in np.argsort(-merit):
        taken[option] = True
        taken[option] = is_allowed(taken, site, pairs)
    solution = programme.solve(merit, site, pairs, Wakes(gap=0, time_limit_s=time_limit_s))
    assert is_allowed(solution.chosen, site, pairs)
    assert solution.timed_out == (time_limit_s < 1)
    monkeypatch.setattr(programme, "_NEIGHBOURHOOD", 10**6)
    best = merit[programme.solve(merit, site, pairs, EXACT).chosen].sum()
    assert (
        merit[taken].sum()
        <= merit[solution.chosen].sum() + 1e-9
        <= best + 1e-6
        <= solution.bound.sum() + 1e-4
    )


def shelf(method, wecs, east):
    """A row of sites on a flat shelf, in waves from the west. The farms chosen, from the west."""
    sites = squares_over(shapely.box(0.001, 0.01, east, 0.02), 5000).assign(
        cell_id=0, direction_mean=270
    )
    patches = sites.assign(depth_min=60, depth_max=60)
    land = shapely.box(east + 0.05, -1, 2, 1)
    found = options_of(
        sites, patches, uniform(60, (-1, -1, 1, 1)), land, load_devices(wecs, ""), method
    )
    options, site = found["options"], found["options"]["site"].factorize()[0]
    zones = [
        found[name][column].to_numpy()
        for name in ("outlines", "closed")
        for column in ("geometry", "option")
    ]
    pairs = conflicts(Zones(*zones), site)
    return (
        options,
        pairs,
        options[programme.solve(options["n_devices"].to_numpy(float), site, pairs, EXACT).chosen],
    )


def test_a_wide_uniform_shelf_alternates_two_and_one_wave_dragon_blocks(method):
    *_, chosen = shelf(method, ["wave_dragon_4000"], 0.3)
    assert chosen["blocks"].tolist() == [2, 1, 2, 1, 2, 1, 2]
    assert chosen["n_devices"].tolist() == [26, 13] * 3 + [26]


def test_nothing_lies_between_a_wavepiston_row_and_the_shore(method):
    options, pairs, chosen = shelf(method, ["wavepiston_24", "rm3_286"], 0.2)
    first = options.index[options["wec"] == "wavepiston_24"][0]
    assert set(pairs[pairs[:, 0] == first, 1]) == set(
        options.index[options["site"] != options["site"][first]]
    )
    assert chosen["wec"].tolist() == ["rm3_286"] * 4 + ["wavepiston_24"]
