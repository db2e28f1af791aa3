"""The search for the cheapest farms of one island, by simulated annealing.

Each trial makes one random change to the plan, repairs the plan so that it meets its target
again, and then keeps or undoes the result. A dearer plan is sometimes kept, less and less often as
the trials go on, so that the search can leave a plan that no single change improves.

The search works on a quick model, in which a farm loses a share of its energy in proportion to the
width of wave front that other farms absorb up-wave of it. `planner.py` corrects that model by the
full shading. A farm is named by its index in `Model.farms`. Costs are yearly, and energy is in MWh.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array
from swellsite.plan.landing import land, open_point

FARM = np.dtype(
    [
        ("site", "i8"),
        ("most_devices", "i8"),
        ("first", "i8"),  # where the farm's energies start in `Model.mwh_alone`
        ("is_blocked", "?"),  # by a farm of another island, through a wake
        ("absorbed_m", "f8"),  # the width of wave front that one device absorbs
        ("elasticity", "f8"),  # the share of its energy that it loses for each share of its waves
        ("correction", "f8"),  # the factor that brings its energy to that of the full shading
        ("per_device", "f8"),  # this and the next three are the terms of its cost
        ("per_km", "f8"),
        ("per_device_km", "f8"),
        ("per_mwh", "f8"),
        ("shortest_km", "f8"),  # to the nearest point that has a demand
        ("least_cost_per_mwh", "f8"),  # at its best size, unshaded and with its shortest cable
        ("landing_order", "f8"),  # cables are landed from the lowest value up
        ("mwh_at_stake", "f8"),  # what it last added to `Model.shading_cost_mwh`
        ("mwh", "f8"),
        ("km", "f8"),
    ],
    align=True,
)
# Numba compiles a function anew for each literal that it is given, but not for these.
NO_FARM: Any = np.int64(-1)
_ZERO: Any = np.int64(0)
_YES: Any = np.bool_(True)
_integer: Any = np.int64
_TEMPERATURE = 0.02  # at the start, as a share of the mean farm's worth
_DRAWS_PER_TRIAL = 9


class Links(NamedTuple):
    """A sparse matrix in compressed rows."""

    first: Array
    to: Array
    weight: Array


class Model(NamedTuple):
    """An island's candidate farms, from the least cost per MWh up, and the state of the search."""

    farms: Array
    devices: Array  # by farm: how many are built
    exclusion_count: Array  # by farm: how many built farms exclude it
    built: Array  # the number of built farms, and then their indices in their landing order
    mwh_alone: Array  # each farm's energy by itself, with no device, one device and so on
    excludes: Links  # by farm: the farms that cannot be built with it
    shades: Links  # by site: the share of other sites' waves that an absorbed metre takes
    shaded_by: Links  # the transpose of `shades`
    shade: Array  # by site: the share of its waves that other farms take
    shading_cost_mwh: Array  # by site: what other farms lose for each metre absorbed there


class IslandProblem(NamedTuple):
    """What an island's farms have to supply, and where."""

    km: Array  # by farm and point: the length of the cable
    nearest: Array  # by farm: the points, from the nearest on
    onward: Array  # by point: the order in which a surplus there is used
    demand: Array  # by point
    unmet: Array  # by point: the demand that is left once the cables are landed
    target: float
    cap: float  # the most that any farm may cost for each MWh
    penalty: float  # the cost of each MWh by which a plan misses the target


@register_jitable
def _share_kept(farm: np.void, shade: float) -> float:
    lost = farm["elasticity"] * shade
    return float(farm["correction"] / (1 + lost + lost * lost / 2))


@register_jitable
def _cost(farm: np.void, count: int, km: float, mwh: float) -> float:
    cable = km * (farm["per_km"] + count * farm["per_device_km"]) if count else 0.0
    return float(count * farm["per_device"] + cable + mwh * farm["per_mwh"])


@register_jitable
def _add_row(links: Links, row: int, factor: float, totals: Array) -> None:
    first, to, weight = links
    for link in range(np.uint64(first[row]), np.uint64(first[row + 1])):
        totals[to[link]] += factor * weight[link]


@register_jitable
def built_farms(model: Model) -> Array:
    """Return the indices of the built farms in their landing order, as a view of the state."""
    return model.built[1 : model.built[0] + 1]


@register_jitable
def _add_to_built(built: Array, index: int, farms: Array) -> None:
    built[0] += 1
    place = built[0]
    while place > 1 and farms[built[place - 1]]["landing_order"] > farms[index]["landing_order"]:
        built[place] = built[place - 1]
        place -= 1
    built[place] = index


@register_jitable
def _remove_from_built(built: Array, index: int) -> None:
    is_past = False
    for place in range(1, built[0]):
        is_past |= built[place] == index
        built[place] = built[place + is_past]
    built[0] -= 1


@compiled()
def build(model: Model, index: int, count: int) -> None:
    """Give a farm this number of devices, and update what it excludes and shades."""
    farm, before = model.farms[index], model.devices[index]
    site = farm["site"]
    model.devices[index] = count
    if before:
        _remove_from_built(model.built, index)
    if count:
        _add_to_built(model.built, index, model.farms)
    if (count > 0) != (before > 0):
        _add_row(model.excludes, index, 1.0 if count else -1.0, model.exclusion_count)
    _add_row(model.shades, site, (count - before) * farm["absorbed_m"], model.shade)
    mwh = model.mwh_alone[farm["first"] + count] * _share_kept(farm, model.shade[site])
    more_at_stake = farm["elasticity"] * mwh - farm["mwh_at_stake"]
    farm["mwh_at_stake"] += more_at_stake
    _add_row(model.shaded_by, site, more_at_stake, model.shading_cost_mwh)


@compiled()
def restore(model: Model, counts: Array) -> None:
    """Give each farm its number of devices from `counts`."""
    for index in range(len(counts)):
        if model.devices[index] != counts[index]:
            build(model, index, counts[index])


@compiled()
def energy(model: Model) -> float:
    """Update the `mwh` of each built farm, and return their sum."""
    total = 0.0
    for index in built_farms(model):
        farm = model.farms[index]
        kept = _share_kept(farm, model.shade[farm["site"]])
        farm["mwh"] = model.mwh_alone[farm["first"] + model.devices[index]] * kept
        total += farm["mwh"]
    return total


@compiled()
def land_cables(model: Model, problem: IslandProblem) -> tuple[float, int]:
    """Update each built farm's `km`. Return the plan's cost, and the farm furthest over the cap."""
    for point in range(len(problem.unmet)):
        problem.unmet[point] = problem.demand[point]
    total, dearest, highest_per_mwh = 0.0, NO_FARM, problem.cap
    for index in built_farms(model):
        farm = model.farms[index]
        point = land(farm["mwh"], problem.nearest[index], problem.onward, problem.unmet)
        farm["km"] = problem.km[index, point]
        cost = _cost(farm, model.devices[index], farm["km"], farm["mwh"])
        total += cost
        if cost > highest_per_mwh * farm["mwh"] > 0:
            dearest, highest_per_mwh = index, cost / farm["mwh"]
    return total, dearest


@register_jitable
def _grow(model: Model, problem: IslandProblem, shortfall: float) -> bool:
    """Add the devices that lessen the shortfall most cheaply. Return whether there were any."""
    best, best_count, best_per_mwh = NO_FARM, 0, np.inf
    # Numba is much faster when the loop does not look these up in their tuples.
    farms, devices, exclusion_count = model.farms, model.devices, model.exclusion_count
    mwh_alone, shade, shading_cost_mwh = model.mwh_alone, model.shade, model.shading_cost_mwh
    nearest, unmet = problem.nearest, problem.unmet
    for index in range(len(farms)):
        if exclusion_count[index]:
            continue
        farm, count = farms[index], devices[index]
        if farm["least_cost_per_mwh"] > min(best_per_mwh, problem.cap) * 1.02:
            break
        room = farm["most_devices"] - count
        if not room or farm["is_blocked"]:
            continue
        kept = _share_kept(farm, shade[farm["site"]])
        others_lose = shading_cost_mwh[farm["site"]] * farm["absorbed_m"]
        present = farm["first"] + count
        present_mwh = mwh_alone[present] * kept
        gain_per_device = (mwh_alone[present + room] * kept - present_mwh) / room - others_lose
        if gain_per_device <= 0 or farm["per_device"] > best_per_mwh * gain_per_device * 1.1:
            continue
        added = int(min(room, np.ceil(shortfall / gain_per_device)))
        mwh = mwh_alone[present + added] * kept
        km = farm["km"] if count else problem.km[index, open_point(nearest[index], unmet)]
        cost = _cost(farm, count + added, km, mwh)
        added_cost = cost - _cost(farm, count, km, present_mwh)
        gain = min(shortfall, mwh - present_mwh - others_lose * added)
        if gain > 0 and added_cost < best_per_mwh * gain and cost <= problem.cap * mwh:
            best, best_count, best_per_mwh = index, count + added, added_cost / gain
    if best != NO_FARM:
        build(model, best, best_count)
    return bool(best != NO_FARM)


@register_jitable
def _shrink(model: Model, problem: IslandProblem, spared: int) -> None:
    """Take away the dearest devices that the target can do without, but none of `spared`."""
    while True:
        surplus = energy(model) - problem.target
        if surplus <= 0:
            return
        best, best_count, best_per_mwh = NO_FARM, 0, -1.0
        for index in built_farms(model):
            if index == spared:
                continue
            farm, count = model.farms[index], model.devices[index]
            kept = _share_kept(farm, model.shade[farm["site"]])
            others_gain = model.shading_cost_mwh[farm["site"]] * farm["absorbed_m"]
            fewer, lost = count, 0.0
            while fewer:
                mwh = model.mwh_alone[farm["first"] + fewer - 1] * kept
                loss = farm["mwh"] - mwh - others_gain * (count - fewer + 1)
                if loss > surplus:
                    break
                fewer, lost = fewer - 1, loss
            mwh = model.mwh_alone[farm["first"] + fewer] * kept
            cost = _cost(farm, fewer, farm["km"], mwh)
            saved_per_mwh = (_cost(farm, count, farm["km"], farm["mwh"]) - cost) / max(lost, 1e-9)
            is_allowed = fewer < count and (not fewer or cost <= problem.cap * mwh)
            if is_allowed and saved_per_mwh > best_per_mwh:
                best, best_count, best_per_mwh = index, fewer, saved_per_mwh
        if best == NO_FARM:
            return
        before = model.devices[best]
        build(model, best, best_count)
        if energy(model) < problem.target:
            while energy(model) < problem.target and model.devices[best] < before:
                build(model, best, model.devices[best] + 1)
            return


@compiled()
def repair(
    model: Model, problem: IslandProblem, may_grow: bool, may_shrink: bool, spared: int
) -> float:
    """Bring the plan to its target and under the cap. Return its cost, with any penalty."""
    while may_grow:
        shortfall = problem.target - energy(model)
        if shortfall <= 0:
            break
        land_cables(model, problem)
        if not _grow(model, problem, shortfall):
            break
    if may_shrink:
        _shrink(model, problem, spared)
    while True:
        shortfall = problem.target - energy(model)
        cost, dearest = land_cables(model, problem)
        if dearest == NO_FARM:
            return cost + problem.penalty * max(shortfall, 0)
        build(model, dearest, _ZERO)


@register_jitable
def _pick(indices: Array, draw: float) -> int:
    """Return one of the indices, chosen by a draw between 0 and 1."""
    return int(indices[int(draw * len(indices))] if len(indices) else NO_FARM)


@register_jitable
def _rivals(model: Model, index: int) -> Array:
    """Return the farms that cannot be built together with this one."""
    return model.excludes.to[model.excludes.first[index] : model.excludes.first[index + 1]]


@register_jitable
def _build_in_place_of_rivals(model: Model, index: int, size_draw: float) -> None:
    """Build a farm, most often at its full size, and drop the farms that exclude it."""
    for rival in _rivals(model, index):
        if model.devices[rival]:
            build(model, _integer(rival), _ZERO)
    most = model.farms[index]["most_devices"]
    build(model, index, min(most, 1 + int(2.5 * size_draw * most)))


@register_jitable
def _change_at_random(model: Model, built: Array, draws: Array) -> tuple[int, int]:
    """Make one change. Return the farm that it added and the farm that it cut, if any."""
    kind, chosen = draws[0], _pick(built, draws[1])
    near_zero = draws[2] * draws[3]  # a product of draws favours cheap farms, and small cuts
    added, cut = NO_FARM, NO_FARM
    if kind < 0.5 or chosen == NO_FARM:
        candidate = int(near_zero * len(model.farms))
        if kind < 0.25 and chosen != NO_FARM and len(_rivals(model, chosen)):
            candidate = _pick(_rivals(model, chosen), draws[2])
        if not model.farms[candidate]["is_blocked"]:
            added = candidate
            _build_in_place_of_rivals(model, added, draws[4])
            if draws[5] > 0.7 and chosen != NO_FARM and chosen != added:
                cut = chosen
                build(model, cut, _ZERO)
    elif kind < 0.65:
        cut, count = chosen, model.devices[chosen]
        build(model, cut, count - 1 - int(near_zero * count))
    elif kind < 0.9:
        cut = chosen
        build(model, cut, _ZERO)
        if kind > 0.8:
            build(model, _pick(built, draws[2]), _ZERO)
    return added, cut


@register_jitable
def _set_landing_order(model: Model, index: int, landing_order: float) -> None:
    if model.farms[index]["landing_order"] != landing_order:
        model.farms[index]["landing_order"] = landing_order
        if model.devices[index]:
            _remove_from_built(model.built, index)
            _add_to_built(model.built, index, model.farms)


@register_jitable
def _repair_change(model: Model, problem: IslandProblem, added: int, cut: int) -> float:
    """Repair the plan without simply undoing the change, and return its cost."""
    if cut != NO_FARM:
        model.exclusion_count[cut] += 1
    cost = repair(model, problem, _YES, _YES, added)
    if cut != NO_FARM:
        model.exclusion_count[cut] -= 1
    if added != NO_FARM and energy(model) > problem.target:
        cost = repair(model, problem, _YES, _YES, NO_FARM)
    return cost


def improve(model: Model, problem: IslandProblem, trials: int, seed: int) -> None:
    """Anneal from the model's plan, and leave the model on the cheapest plan that was met."""
    _anneal(model, problem, np.random.default_rng(seed).random((trials, _DRAWS_PER_TRIAL)))


@compiled()
def _anneal(model: Model, problem: IslandProblem, random_draws: Array) -> None:
    orders = model.farms["landing_order"]
    best_cost = cost = repair(model, problem, _YES, _YES, NO_FARM)
    best_counts, best_orders = model.devices.copy(), orders.copy()
    for trial, draws in enumerate(random_draws):
        counts_before, built = model.devices.copy(), built_farms(model).copy()
        meets_target = energy(model) >= problem.target
        worth = cost if meets_target else problem.penalty * problem.target - cost
        cooling = 1 - trial / len(random_draws)
        temperature = _TEMPERATURE * cooling * abs(worth) / max(1, len(built))

        added, cut = _change_at_random(model, built, draws)
        # A trial that cuts nothing may also land one cable just before or after another.
        moved = added if added != NO_FARM else max(_pick(built, draws[1]), 0)
        order_before = orders[moved]
        if len(built) and cut == NO_FARM and (added == NO_FARM or draws[5] < 0.3):
            _set_landing_order(model, moved, orders[_pick(built, draws[6])] + draws[7] - 0.5)
        trial_cost = _repair_change(model, problem, added, cut)

        if trial_cost <= cost - temperature * np.log(1 - draws[8]):
            cost = trial_cost
            if cost < best_cost:
                best_cost, best_counts, best_orders = cost, model.devices.copy(), orders.copy()
        else:
            _set_landing_order(model, moved, order_before)
            restore(model, counts_before)
    restore(model, best_counts)
    for index in range(len(orders)):
        _set_landing_order(model, index, best_orders[index])


def load() -> None:
    """Load the compiled loops from Numba's cache, or compile them."""
    integers, reals = np.zeros(2, int), np.zeros(1)
    links, table = Links(integers, integers.astype("u4"), reals), np.zeros((1, 1), int)
    farms = np.zeros(1, FARM)
    model = Model(farms, integers, reals, integers, reals, links, links, links, reals, reals)
    problem = IslandProblem(np.zeros((1, 1)), table, table, reals, reals, 0.0, 0.0, 0.0)
    improve(model, problem, 0, 0)
    repair(model, problem, True, True, NO_FARM)
    land_cables(model, problem)
    restore(model, integers[:0])
    energy(model)
