"""The search for the cheapest farms of one island, by simulated annealing.

A plan is a number of devices for each candidate farm, and an order in which the farms' cables land.
Its target is the energy that it must supply. Its cap is the most that any farm may cost per MWh.

Each trial makes one random change to the plan, repairs the plan so that it meets its target
again, and then keeps or undoes the result. A dearer plan is sometimes kept, less and less often as
the trials go on, so that the search can leave a plan that no single change improves.

The search works on a quick model, in which a farm loses a share of its energy in proportion to the
width of wave front that other farms absorb up-wave of it. `planner.py` corrects that model by the
full shading. A farm is named by its index in `Model.farms`. Costs are yearly, and energy is in MWh.

Start reading at `improve` and `_anneal`, which run the trials. `_change_at_random` lists the
changes, and `repair` restores the target. Every change to the devices goes through `set_devices`.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable

from swellsite.core.compiling import compiled
from swellsite.core.conventions import Array
from swellsite.plan.landing import land_cable, nearest_unmet_point

# The search keeps this record for each candidate farm.
FARM = np.dtype(
    [
        ("site", "i8"),  # the index of its site
        ("most_devices", "i8"),  # the number of devices in its full layout
        ("mwh_start", "i8"),  # where the farm's energies start in `Model.mwh_alone`
        ("is_blocked", "?"),  # whether a wake between it and another island's farm rules it out
        ("absorbed_m", "f8"),  # the width of wave front that one device absorbs
        ("elasticity", "f8"),  # the share of its output lost, per share of wave energy lost
        ("correction", "f8"),  # the factor that brings its energy to that of the full shading
        ("per_device", "f8"),  # the yearly cost of a device
        ("per_km", "f8"),  # the yearly cost of a km of cable, whatever the farm's size
        ("per_device_km", "f8"),  # what each device adds to the yearly cost of a km of cable
        ("per_mwh", "f8"),  # the operating cost of each MWh delivered
        ("shortest_km", "f8"),  # the distance to the nearest point that has a demand
        ("least_cost_per_mwh", "f8"),  # at its best size, unshaded and with its shortest cable
        ("landing_order", "f8"),  # cables are landed from the lowest value up
        ("mwh_at_stake", "f8"),  # elasticity × energy, as last counted in `shading_cost_mwh`
        ("mwh", "f8"),  # its net yearly energy, as last set by `update_energy`
        ("km", "f8"),  # the length of its cable, as last set by `land_cables`
    ],
    align=True,
)
# Numba compiles a function again for each literal argument. These typed constants avoid that.
NO_FARM: Any = np.int64(-1)
_ZERO: Any = np.int64(0)
_YES: Any = np.bool_(True)
_integer: Any = np.int64
_START_TEMPERATURE = 0.02  # as a share of the mean yearly cost of a built farm
# A trial takes nine random numbers between 0 and 1, at the positions named below. They choose the
# move, a built farm, another farm, a bias towards small values, a new farm's size, an extra change,
# a cable to land beside, the shift from that cable's order, and whether a dearer plan is accepted.
_DRAWS_PER_TRIAL = 9
_MOVE, _BUILT_FARM, _PICK, _BIAS, _SIZE, _EXTRA, _CABLE, _SHIFT, _ACCEPT = range(9)


class Links(NamedTuple):
    """A sparse matrix in compressed sparse row (CSR) form, which compiled code can read."""

    first: Array  # by row: the index of its first entry, with one more value to end the last row
    to: Array  # by entry: its column
    weight: Array  # by entry: its value


class Model(NamedTuple):
    """An island's candidate farms, from the least cost per MWh up, and the state of the search."""

    farms: Array  # a `FARM` record for each candidate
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
    """The demand that an island's farms must supply, the cables to it, and the limits on cost."""

    km: Array  # by farm and demand point: the length of the cable
    nearest: Array  # by farm: all the points, with the nearest first
    onward: Array  # by point: all the points, in the order in which they take its surplus
    demand: Array  # by point: the net demand, in MWh a year
    unmet: Array  # by point: the demand that is left once the cables are landed
    target: float  # the energy that the plan must supply, in MWh a year
    cap: float  # the most that any farm may cost for each MWh
    penalty: float  # the cost of each MWh by which a plan misses the target


@register_jitable
def _shade_factor(farm: np.void, shade: float) -> float:
    """Return the factor on a farm's energy when other farms take the share `shade` of its waves.

    It is close to exp(-elasticity × shade), times the farm's correction.
    """
    lost = farm["elasticity"] * shade
    return float(farm["correction"] / (1 + lost + lost * lost / 2))


@register_jitable
def _yearly_cost(farm: np.void, devices: int, km: float, mwh: float) -> float:
    """Return a farm's yearly cost, with this many devices, km of cable and MWh a year."""
    cable = km * (farm["per_km"] + devices * farm["per_device_km"]) if devices else 0.0
    return float(devices * farm["per_device"] + cable + mwh * farm["per_mwh"])


@register_jitable
def _add_row(links: Links, row: int, factor: float, totals: Array) -> None:
    """Add one row of a sparse matrix, multiplied by `factor`, to `totals` in place."""
    first, to, weight = links
    for link in range(np.uint64(first[row]), np.uint64(first[row + 1])):
        totals[to[link]] += factor * weight[link]


@register_jitable
def built_farms(model: Model) -> Array:
    """Return the indices of the built farms in their landing order, as a view of the state."""
    return model.built[1 : model.built[0] + 1]


@register_jitable
def _add_to_built(built: Array, index: int, farms: Array) -> None:
    """Insert a farm into the list `Model.built`, keeping the list in landing order."""
    built[0] += 1
    slot = built[0]
    while slot > 1 and farms[built[slot - 1]]["landing_order"] > farms[index]["landing_order"]:
        built[slot] = built[slot - 1]
        slot -= 1
    built[slot] = index


@register_jitable
def _remove_from_built(built: Array, index: int) -> None:
    """Remove a farm from the list `Model.built`, and close the gap."""
    is_past = False
    for slot in range(1, built[0]):
        is_past |= built[slot] == index
        built[slot] = built[slot + is_past]
    built[0] -= 1


@compiled()
def set_devices(model: Model, index: int, count: int) -> None:
    """Give a farm this number of devices (0 removes it), and update what it excludes and shades."""
    farm, old_count = model.farms[index], model.devices[index]
    site = farm["site"]
    model.devices[index] = count
    if old_count:
        _remove_from_built(model.built, index)
    if count:
        _add_to_built(model.built, index, model.farms)
    if (count > 0) != (old_count > 0):
        _add_row(model.excludes, index, 1.0 if count else -1.0, model.exclusion_count)
    _add_row(model.shades, site, (count - old_count) * farm["absorbed_m"], model.shade)
    mwh = model.mwh_alone[farm["mwh_start"] + count] * _shade_factor(farm, model.shade[site])
    more_at_stake = farm["elasticity"] * mwh - farm["mwh_at_stake"]
    farm["mwh_at_stake"] += more_at_stake
    _add_row(model.shaded_by, site, more_at_stake, model.shading_cost_mwh)


@compiled()
def restore(model: Model, counts: Array) -> None:
    """Give each farm its number of devices from `counts`."""
    for index in range(len(counts)):
        if model.devices[index] != counts[index]:
            set_devices(model, index, counts[index])


@compiled()
def update_energy(model: Model) -> float:
    """Update the `mwh` of each built farm, and return the plan's net energy in MWh a year."""
    total = 0.0
    for index in built_farms(model):
        farm = model.farms[index]
        shade_factor = _shade_factor(farm, model.shade[farm["site"]])
        farm["mwh"] = model.mwh_alone[farm["mwh_start"] + model.devices[index]] * shade_factor
        total += farm["mwh"]
    return total


@compiled()
def land_cables(model: Model, problem: IslandProblem) -> tuple[float, int]:
    """Land the cables in order, updating each built farm's `km` and each point's unmet demand.

    Return the plan's yearly cost, and the farm whose cost per MWh is furthest over the cap. That
    farm is `NO_FARM` if none is over it.
    """
    for point in range(len(problem.unmet)):
        problem.unmet[point] = problem.demand[point]
    total, dearest, highest_per_mwh = 0.0, NO_FARM, problem.cap
    for index in built_farms(model):
        farm = model.farms[index]
        point = land_cable(farm["mwh"], problem.nearest[index], problem.onward, problem.unmet)
        farm["km"] = problem.km[index, point]
        cost = _yearly_cost(farm, model.devices[index], farm["km"], farm["mwh"])
        total += cost
        if cost > highest_per_mwh * farm["mwh"] > 0:
            dearest, highest_per_mwh = index, cost / farm["mwh"]
    return total, dearest


@register_jitable
def _grow(model: Model, problem: IslandProblem, shortfall: float) -> bool:
    """Add devices to the one farm, built or not, that lessens the shortfall (MWh) most cheaply.

    A farm's gain is counted net of what its shadow takes from the others. Return whether any farm
    could grow.
    """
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
            break  # The farms are sorted by this cost, so no later one can do better.
        room = farm["most_devices"] - count
        if not room or farm["is_blocked"]:
            continue
        factor = _shade_factor(farm, shade[farm["site"]])
        others_loss = shading_cost_mwh[farm["site"]] * farm["absorbed_m"]
        entry = farm["mwh_start"] + count
        present_mwh = mwh_alone[entry] * factor
        gain_per_device = (mwh_alone[entry + room] * factor - present_mwh) / room - others_loss
        if gain_per_device <= 0 or farm["per_device"] > best_per_mwh * gain_per_device * 1.1:
            continue
        # Price as many devices as would cover the shortfall, or as many as there is room for.
        added = int(min(room, np.ceil(shortfall / gain_per_device)))
        mwh = mwh_alone[entry + added] * factor
        km = farm["km"] if count else problem.km[index, nearest_unmet_point(nearest[index], unmet)]
        cost = _yearly_cost(farm, count + added, km, mwh)
        added_cost = cost - _yearly_cost(farm, count, km, present_mwh)
        gain = min(shortfall, mwh - present_mwh - others_loss * added)
        if gain > 0 and added_cost < best_per_mwh * gain and cost <= problem.cap * mwh:
            best, best_count, best_per_mwh = index, count + added, added_cost / gain
    if best != NO_FARM:
        set_devices(model, best, best_count)
    return bool(best != NO_FARM)


@register_jitable
def _shrink(model: Model, problem: IslandProblem, protected: int) -> None:
    """Remove the dearest devices that the target can do without, except in farm `protected`."""
    while True:
        surplus = update_energy(model) - problem.target
        if surplus <= 0:
            return
        best, best_count, best_per_mwh = NO_FARM, 0, -1.0
        for index in built_farms(model):
            if index == protected:
                continue
            farm, count = model.farms[index], model.devices[index]
            factor = _shade_factor(farm, model.shade[farm["site"]])
            others_gain = model.shading_cost_mwh[farm["site"]] * farm["absorbed_m"]
            # Find the fewest devices that this farm can have without losing more than the surplus.
            fewer, lost = count, 0.0
            while fewer:
                mwh = model.mwh_alone[farm["mwh_start"] + fewer - 1] * factor
                loss = farm["mwh"] - mwh - others_gain * (count - fewer + 1)
                if loss > surplus:
                    break
                fewer, lost = fewer - 1, loss
            mwh = model.mwh_alone[farm["mwh_start"] + fewer] * factor
            cost = _yearly_cost(farm, fewer, farm["km"], mwh)
            saved_per_mwh = (_yearly_cost(farm, count, farm["km"], farm["mwh"]) - cost) / max(
                lost, 1e-9
            )
            is_allowed = fewer < count and (not fewer or cost <= problem.cap * mwh)
            if is_allowed and saved_per_mwh > best_per_mwh:
                best, best_count, best_per_mwh = index, fewer, saved_per_mwh
        if best == NO_FARM:
            return
        old_count = model.devices[best]
        set_devices(model, best, best_count)
        if update_energy(model) < problem.target:
            # The loss was underestimated, so put devices back until the target is met.
            while update_energy(model) < problem.target and model.devices[best] < old_count:
                set_devices(model, best, model.devices[best] + 1)
            return


@compiled()
def repair(
    model: Model, problem: IslandProblem, may_grow: bool, may_shrink: bool, protected: int
) -> float:
    """Bring the plan to its target and under the cap, and return its yearly cost with any penalty.

    First add devices while the plan falls short, if `may_grow`. Then remove needless devices, if
    `may_shrink`, but none of the farm `protected`. Last, drop the farms that are over the cap.
    """
    while may_grow:
        shortfall = problem.target - update_energy(model)
        if shortfall <= 0:
            break
        land_cables(model, problem)
        if not _grow(model, problem, shortfall):
            break
    if may_shrink:
        _shrink(model, problem, protected)
    while True:
        shortfall = problem.target - update_energy(model)
        cost, dearest = land_cables(model, problem)
        if dearest == NO_FARM:
            return cost + problem.penalty * max(shortfall, 0)
        set_devices(model, dearest, _ZERO)


@register_jitable
def _pick(indices: Array, draw: float) -> int:
    """Return one of the indices, chosen by a draw between 0 and 1, or `NO_FARM` if none exists."""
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
            set_devices(model, _integer(rival), _ZERO)
    most = model.farms[index]["most_devices"]
    set_devices(model, index, min(most, 1 + int(2.5 * size_draw * most)))


@register_jitable
def _change_at_random(model: Model, built: Array, draws: Array) -> tuple[int, int]:
    """Make one random change. Return the farm that it added and the farm that it cut, or `NO_FARM`.

    One of the `built` farms is chosen at random, and the draw `_MOVE` decides what happens:

    - Below 0.25, build one of the chosen farm's rivals, if it has any.
    - Otherwise below 0.5, or if nothing is built, build any candidate, most often a cheap one.
      Three times in ten, these first two moves also drop the chosen farm.
    - From 0.5 to 0.65, remove some of the chosen farm's devices.
    - From 0.65 to 0.9, drop the chosen farm. Above 0.8, drop a second random farm too.
    - From 0.9, change no farm. `_anneal` then changes only the landing order.
    """
    move, chosen = draws[_MOVE], _pick(built, draws[_BUILT_FARM])
    near_zero = draws[_PICK] * draws[_BIAS]  # This favours cheap farms, and small cuts.
    added, cut = NO_FARM, NO_FARM
    if move < 0.5 or chosen == NO_FARM:
        candidate = int(near_zero * len(model.farms))
        if move < 0.25 and chosen != NO_FARM and len(_rivals(model, chosen)):
            candidate = _pick(_rivals(model, chosen), draws[_PICK])
        if not model.farms[candidate]["is_blocked"]:
            added = candidate
            _build_in_place_of_rivals(model, added, draws[_SIZE])
            if draws[_EXTRA] > 0.7 and chosen != NO_FARM and chosen != added:
                cut = chosen
                set_devices(model, cut, _ZERO)
    elif move < 0.65:
        cut, count = chosen, model.devices[chosen]
        set_devices(model, cut, count - 1 - int(near_zero * count))
    elif move < 0.9:
        cut = chosen
        set_devices(model, cut, _ZERO)
        if move > 0.8:
            set_devices(model, _pick(built, draws[_PICK]), _ZERO)
    return added, cut


@register_jitable
def _set_landing_order(model: Model, index: int, landing_order: float) -> None:
    """Set a farm's place in the order in which cables land, and keep `Model.built` sorted."""
    if model.farms[index]["landing_order"] != landing_order:
        model.farms[index]["landing_order"] = landing_order
        if model.devices[index]:
            _remove_from_built(model.built, index)
            _add_to_built(model.built, index, model.farms)


@register_jitable
def _repair_change(model: Model, problem: IslandProblem, added: int, cut: int) -> float:
    """Repair the plan after a random change without simply undoing it, and return its yearly cost.

    In the first repair, the farm that was `cut` may not grow and the one that was `added` may not
    shrink. If a farm was added and a surplus remains, a second repair runs without those limits.
    """
    if cut != NO_FARM:
        model.exclusion_count[cut] += 1  # This keeps the repair from growing the farm again.
    cost = repair(model, problem, _YES, _YES, added)
    if cut != NO_FARM:
        model.exclusion_count[cut] -= 1
    if added != NO_FARM and update_energy(model) > problem.target:
        cost = repair(model, problem, _YES, _YES, NO_FARM)
    return cost


def improve(model: Model, problem: IslandProblem, trials: int, seed: int) -> None:
    """Anneal from the model's plan for this many trials, and leave it on the cheapest plan seen."""
    _anneal(model, problem, np.random.default_rng(seed).random((trials, _DRAWS_PER_TRIAL)))


@compiled()
def _anneal(model: Model, problem: IslandProblem, random_draws: Array) -> None:
    """Run a trial for each row of `random_draws`, and leave the model on the cheapest plan seen.

    The temperature sets how large a rise in cost is likely to be accepted. It falls linearly
    towards zero over the trials.
    """
    orders = model.farms["landing_order"]
    best_cost = cost = repair(model, problem, _YES, _YES, NO_FARM)
    best_counts, best_orders = model.devices.copy(), orders.copy()
    for trial, draws in enumerate(random_draws):
        counts_before, built = model.devices.copy(), built_farms(model).copy()
        meets_target = update_energy(model) >= problem.target
        # Short of the target, the cost is mostly penalty, so use the value of what is supplied.
        cost_scale = cost if meets_target else problem.penalty * problem.target - cost
        cooling = 1 - trial / len(random_draws)
        temperature = _START_TEMPERATURE * cooling * abs(cost_scale) / max(1, len(built))

        added, cut = _change_at_random(model, built, draws)
        # A trial that cuts nothing may also land one cable just before or after another.
        moved = added if added != NO_FARM else max(_pick(built, draws[_BUILT_FARM]), 0)
        order_before = orders[moved]
        if len(built) and cut == NO_FARM and (added == NO_FARM or draws[_EXTRA] < 0.3):
            _set_landing_order(
                model, moved, orders[_pick(built, draws[_CABLE])] + draws[_SHIFT] - 0.5
            )
        trial_cost = _repair_change(model, problem, added, cut)

        # Metropolis's rule accepts a rise in cost with the probability exp(-rise / temperature).
        if trial_cost <= cost - temperature * np.log(1 - draws[_ACCEPT]):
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
    update_energy(model)
