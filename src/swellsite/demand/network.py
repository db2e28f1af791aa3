"""Each farm's output through time, as a network that PyPSA opens."""

import logging
from collections.abc import Iterator, Mapping

import netCDF4
import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.power.sea_states import SeaStates, Series
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field
from swellsite.wec.device import Device
from swellsite.wec.yields import power_series

log = logging.getLogger(__name__)

TIME_UNITS = "minutes since 1970-01-01 00:00:00"
_STEPS_PER_CHUNK = 16_384


def write_output(
    file: netCDF4.Dataset,
    island: str,
    farms: pd.DataFrame,
    devices: Mapping[str, Device],
    states: SeaStates,
) -> None:
    """A generator for each farm, on one bus, at the record's own steps. One farm is held at a time.

    A farm's `place` is where its waves are in `states`.
    PyPSA takes no gaps. A step at which no farm has data is left out, and a farm that lacks one
    which others have is given its mean of that calendar month.
    """
    steps, hours = np.zeros(len(states.stamps), bool), np.zeros(len(states.stamps), "f4")
    for cell in np.unique(farms["place"]):
        for _, whole, output in _outputs(farms[farms["place"] == cell], devices, states):
            steps, hours = steps | ~np.isnan(output), whole.hours
        if steps.all():
            break
    netcdf.put(file, _network(island, farms, _in_real_time(states)[steps], hours[steps]))
    variable = file.createVariable(
        "generators_t_p_max_pu",
        "f4",
        ("snapshots", "generators_t_p_max_pu_i"),
        fill_value=np.nan,
        chunksizes=(int(np.clip(steps.sum(), 1, _STEPS_PER_CHUNK)), 1),
    )
    variable.setncatts({"long_name": "Output over capacity", "units": "1"})
    variable.set_var_chunk_cache(0)
    for columns, whole, output in _outputs(farms, devices, states):
        own = ~np.isnan(output)
        if (own != steps).any():
            weights = (output[own] * hours[own], hours[own])
            means = ratio(*(np.bincount(whole.month[own], w, 12) for w in weights))
            output[~own] = means[whole.month[~own]]
            log.warning(
                f"{island}: gaps in the output of some farms are filled with monthly means."
            )
        for column in columns:
            variable[:, column] = output[steps]


def _outputs(
    farms: pd.DataFrame, devices: Mapping[str, Device], states: SeaStates
) -> Iterator[tuple[Array, Series, Array]]:
    """For the farms that share waves and a converter: their positions, sea states and output."""
    cells = np.unique(farms["place"].to_numpy(int))
    needs = sorted({quantity for wec in farms["wec"] for quantity in devices[wec].needs})
    for cell, whole in zip(cells, states.series(cells, needs), strict=True):
        here = (farms["place"] == cell).to_numpy()
        for wec, rating in dict(
            zip(farms["wec"][here], farms["rated_power"][here], strict=True)
        ).items():
            valid = np.all([~np.isnan(whole.waves[q]) for q in devices[wec].needs], axis=0)
            output = np.full(len(valid), np.nan, "f4")
            output[valid] = np.minimum(power_series(devices[wec], whole)[1] / rating, 1)
            yield np.flatnonzero(here & (farms["wec"] == wec)), whole, output


def _network(island: str, farms: pd.DataFrame, minutes: Array, hours: Array) -> Fields:
    def names(dim: str, values: object) -> netcdf.Field:
        return field(dim, np.array(values, object), dim.replace("_i", " name"), None)

    sites, count = farms["site"].to_numpy(object), len(farms)
    return {
        "snapshots": field("snapshots", np.arange(len(hours), dtype="i4"), "number of the step"),
        "snapshots_snapshot": field(
            "snapshots", minutes.astype(float), "time", TIME_UNITS, calendar="standard"
        ),
        **{
            f"snapshots_{use}": field(
                "snapshots", hours.astype(float), "hours that a step stands for"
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
    }


def _in_real_time(states: SeaStates) -> Array:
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
        stamps, output = file["snapshots_snapshot"][:].astype("i8"), file["generators_t_p_max_pu"]
        capacity, mw = file["generators_p_nom"][:], np.zeros(len(stamps))
        for column in np.flatnonzero(np.isin(netcdf.labels(file["generators_i"]), sites)):
            mw += capacity[column] * output[:, column]
    return pd.Series(mw, stamps)
