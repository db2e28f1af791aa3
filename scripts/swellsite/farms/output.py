"""Each farm's output through time, as a network that PyPSA opens."""

import logging
from collections.abc import Mapping

import numpy as np
import pandas as pd

from swellsite.conventions import Array, ratio
from swellsite.power.kept import KeptStates
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field
from swellsite.wec.device import Device
from swellsite.wec.yields import power_series

log = logging.getLogger(__name__)

TIME_UNITS = "minutes since 1970-01-01 00:00:00"


def per_unit_output(
    island: str, farms: pd.DataFrame, devices: Mapping[str, Device], states: KeptStates
) -> Fields:
    """A generator for each farm, on one bus, at the record's own steps.

    PyPSA takes no gaps. A step at which no farm has data is left out, and a farm that lacks one
    which others have is given its mean of that calendar month.
    """
    output = np.full((len(farms), len(states.stamps)), np.nan, "f4")
    hours, month = np.zeros(len(states.stamps), "f4"), np.zeros(len(states.stamps), int)
    cells = np.unique(farms["cell_id"].to_numpy(int))
    needs = sorted({quantity for wec in farms["wec"] for quantity in devices[wec].needs})
    for cell, whole in zip(cells, states.series(cells, needs), strict=True):
        hours, month, here = whole.hours, whole.month, (farms["cell_id"] == cell).to_numpy()
        for wec, rating in set(zip(farms["wec"][here], farms["rated_power"][here], strict=True)):
            valid = np.all([~np.isnan(whole.waves[q]) for q in devices[wec].needs], axis=0)
            rows = np.flatnonzero(here & (farms["wec"] == wec))
            output[np.ix_(rows, valid)] = np.minimum(
                power_series(devices[wec], whole)[1] / rating, 1
            )
    known = ~np.isnan(output)
    steps = known.any(axis=0)
    for row in np.flatnonzero((known != steps).any(axis=1)):
        own = known[row]
        means = ratio(
            *(np.bincount(month[own], w, 12) for w in (output[row, own] * hours[own], hours[own]))
        )
        output[row, ~own] = means[month[~own]]
        log.warning(f"{island}: gaps in the output of some farms are filled with monthly means.")

    def names(dim: str, values: object) -> netcdf.Field:
        return field(dim, np.array(values, object), dim.replace("_i", " name"), None)

    sites, count = farms["site"].to_numpy(object), len(farms)
    minutes = _in_real_time(states)[steps].astype(float)
    return {
        "snapshots": field("snapshots", np.arange(steps.sum(), dtype="i4"), "number of the step"),
        "snapshots_snapshot": field("snapshots", minutes, "time", TIME_UNITS, calendar="standard"),
        **{
            f"snapshots_{use}": field(
                "snapshots", hours[steps].astype(float), "hours that a step stands for"
            )
            for use in ("objective", "generators", "stores")
        },
        "buses_i": names("buses_i", [island]),
        "buses_v_nom": field("buses_i", [1.0], "nominal voltage, which is not known"),
        "generators_i": names("generators_i", sites),
        "generators_bus": field("generators_i", np.full(count, island, object), "bus", None),
        "generators_type": field("generators_i", farms["wec"].to_numpy(object), "converter", None),
        "generators_p_nom": field(
            "generators_i", farms["capacity_mw"].to_numpy(float), "capacity", "MW"
        ),
        "generators_t_p_max_pu_i": names("generators_t_p_max_pu_i", sites),
        "generators_t_p_max_pu": field(
            "snapshots generators_t_p_max_pu_i", output[:, steps].T, "Output over capacity"
        ),
    }


def _in_real_time(states: KeptStates) -> Array:
    """The stamps. Those of a model's calendar are spread over the real year."""
    if states.calendar == "standard":
        return states.stamps
    starts = (
        (np.array(states.years)[:, None] - 1970 + [0, 1])
        .astype("M8[Y]")
        .astype("M8[m]")
        .astype(int)
    )
    first, after = starts[states.year].T
    return first + np.rint(states.day / 365 * (after - first)).astype(int)


def summed_output(path: str, sites: list[str]) -> pd.Series:
    """The MW of some of the farms in such a file, by minutes since 1970."""
    with netcdf.opened(path) as file:
        wanted = np.isin(file["generators_i"][:], sites)
        capacity = file["generators_p_nom"][:] * wanted
        stamps = file["snapshots_snapshot"][:].astype("i8")
        mw = np.zeros(len(stamps))
        for start in range(0, len(stamps) * wanted.any(), 20_000):
            steps = slice(start, start + 20_000)
            mw[steps] = (file["generators_t_p_max_pu"][steps][:, wanted] * capacity[wanted]).sum(
                axis=1
            )
    return pd.Series(mw, stamps)
