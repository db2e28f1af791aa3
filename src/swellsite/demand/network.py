"""Each farm's output through time, as a network that PyPSA opens.

PyPSA weighs each step in three ways. The weights `objective` and `generators` make the whole
record stand for one mean year, so that costs and energies are yearly, however long the record is.
The weight `stores` is the real length of a step, over which storage fills and empties.
"""

import logging
from collections.abc import Iterator, Mapping

import netCDF4
import numpy as np
import pandas as pd

from swellsite.core.conventions import MONTH_HOURS, Array, ratio
from swellsite.core.timeline import step_hours
from swellsite.power.sea_states import SeaStates, Series
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field
from swellsite.wec.device import Device
from swellsite.wec.yields import power_series

log = logging.getLogger(__name__)

TIME_UNITS = "minutes since 1970-01-01 00:00:00"
PACKING = 2.0**-14  # Packed output is stored in whole multiples of this share of the capacity.
_STEPS_PER_CHUNK = 262_144


def write_output(
    file: netCDF4.Dataset,
    island: str,
    farms: pd.DataFrame,
    devices: Mapping[str, Device],
    states: SeaStates,
) -> None:
    """Write the farms' output through time as a PyPSA network: a generator each, on one bus."""
    outputs = Outputs(island, farms, devices, states)
    variable = outputs.start_network(file, farms)
    for rows, output in outputs:
        for row in rows:
            variable[:, row] = output


class Outputs:
    """The farms' unshaded output as a share of their capacity, at each step of the wave record.

    Iterate over it to get the output. Only one farm's is held in memory at a time. A farm's `place`
    is the index of its waves in `states`.

    PyPSA accepts no gaps. A step at which no farm has data is left out, and a farm that lacks a
    step which others have is given its mean of that calendar month.
    """

    def __init__(
        self, island: str, farms: pd.DataFrame, devices: Mapping[str, Device], states: SeaStates
    ) -> None:
        """Find the steps at which any farm has data, and the hours that each stands for."""
        self._island, self._farms, self._devices, self._states = island, farms, devices, states
        hours = np.full(len(states.stamps), np.nan)
        for cell in np.unique(farms["place"]):
            for _, series, output in _farm_outputs(farms[farms["place"] == cell], devices, states):
                hours = np.fmin(hours, np.where(np.isnan(output), np.nan, series.hours))
            if not np.isnan(hours).any():
                break
        if farms.empty:  # PyPSA opens no network that lacks steps
            hours = step_hours(states.stamps, lone_step_h=1)
        self.steps = ~np.isnan(hours)
        self._hours, self.hours = hours, hours[self.steps]
        # As in the annual energy, each calendar month counts by its length, whatever its gaps.
        month = states.month[self.steps]
        self.yearly_hours = (
            self.hours * ratio(MONTH_HOURS, np.bincount(month, self.hours, 12))[month]
        )

    def __iter__(self) -> Iterator[tuple[Array, Array]]:
        """Yield the rows of each group of farms that have the same output, and that output."""
        has_all_steps = self.steps.all()
        for rows, series, output in _farm_outputs(self._farms, self._devices, self._states):
            has_data = ~np.isnan(output)
            if (has_data != self.steps).any():
                weights = (output[has_data] * self._hours[has_data], self._hours[has_data])
                means = ratio(*(np.bincount(series.month[has_data], w, 12) for w in weights))
                output[~has_data] = means[series.month[~has_data]]
                log.warning(
                    f"{self._island}: gaps in the output of some farms are filled with monthly "
                    "means."
                )
            yield rows, output if has_all_steps else output[self.steps]

    def start_network(
        self, file: netCDF4.Dataset, farms: pd.DataFrame, packed: bool = False
    ) -> netCDF4.Variable:
        """Write these farms' network to the file, and return the empty variable for their output.

        If it is `packed`, the output is stored in whole multiples of `PACKING`, at half the size.
        """
        minutes = _real_calendar_minutes(self._states)[self.steps]
        netcdf.put(
            file, _network_fields(self._island, farms, minutes, self.hours, self.yearly_hours)
        )
        variable = file.createVariable(
            "generators_t_p_max_pu",
            "i2" if packed else "f4",
            ("snapshots", "generators_t_p_max_pu_i"),
            fill_value=-1 if packed else np.nan,
            chunksizes=(max(1, -(-len(minutes) // (1 + len(minutes) // _STEPS_PER_CHUNK))), 1),
        )
        variable.setncatts({"long_name": "Output over capacity", "units": "1"})
        if packed:
            variable.scale_factor = np.float32(PACKING)
        variable.set_auto_maskandscale(False)
        variable.set_var_chunk_cache(0)
        return variable


def _farm_outputs(
    farms: pd.DataFrame, devices: Mapping[str, Device], states: SeaStates
) -> Iterator[tuple[Array, Series, Array]]:
    """Yield the rows, sea states and output of each group of farms that have the same output.

    Such farms share their waves, converter and rating. The output is a share of the capacity, and
    is NaN where the waves are missing.
    """
    cells = np.unique(farms["place"].to_numpy(int))
    needs = sorted({quantity for wec in farms["wec"] for quantity in devices[wec].needs})
    place, wecs, ratings = (farms[name].to_numpy() for name in ("place", "wec", "rated_power"))
    for cell, series in zip(cells, states.series(cells, needs), strict=True):
        is_here, powers = place == cell, {}
        for wec, rating in dict.fromkeys(
            zip(wecs[is_here], ratings[is_here].tolist(), strict=True)
        ):
            if wec not in powers:
                powers[wec] = power_series(devices[wec], series)[1].astype("f4")
            output = np.minimum(powers[wec] / np.float32(rating), 1)
            if len(output) < len(series.hours):
                valid = np.all([~np.isnan(series.waves[q]) for q in devices[wec].needs], axis=0)
                output, valid_output = np.full(len(valid), np.nan, "f4"), output
                output[valid] = valid_output
            yield np.flatnonzero(is_here & (wecs == wec) & (ratings == rating)), series, output


def _network_fields(
    island: str, farms: pd.DataFrame, minutes: Array, hours: Array, yearly_hours: Array
) -> Fields:
    """Return the variables of a PyPSA network but for the output: its steps, bus and generators."""

    def names(dim: str, values: object) -> netcdf.Field:
        """Return the variable that names the components along one dimension."""
        return field(dim, np.array(values, object), dim.replace("_i", " name"), None)

    sites, count = farms["site"].to_numpy(object), len(farms)
    return {
        "snapshots": field("snapshots", np.arange(len(hours), dtype="i4"), "number of the step"),
        "snapshots_snapshot": field(
            "snapshots", minutes.astype(float), "time", TIME_UNITS, calendar="standard"
        ),
        **{
            f"snapshots_{use}": field(
                "snapshots", yearly_hours, "hours of a mean year that a step stands for"
            )
            for use in ("objective", "generators")
        },
        "snapshots_stores": field("snapshots", hours, "hours that a step lasts"),
        "buses_i": names("buses_i", [island]),
        "buses_v_nom": field("buses_i", [1.0], "nominal voltage, which is not known"),
        "generators_i": names("generators_i", sites),
        "generators_bus": field("generators_i", np.full(count, island, object), "bus", None),
        "generators_type": field("generators_i", farms["wec"].to_numpy(object), "converter", None),
        "generators_p_nom": field(
            "generators_i", farms["capacity_mw"].to_numpy(float), "capacity", "MW"
        ),
        "generators_p_nom_nominal": field(
            "generators_i",
            farms["capacity_nominal_mw"].to_numpy(float),
            "capacity with the makers' generators",
            "MW",
        ),
        "generators_t_p_max_pu_i": names("generators_t_p_max_pu_i", sites),
    }


def _real_calendar_minutes(states: SeaStates) -> Array:
    """Return the time of each step, in minutes since 1970.

    The steps of a climate model's calendar are spread over the real year.
    """
    if states.calendar == "standard":
        return states.stamps
    starts = (
        (np.array(states.years)[:, None] - 1970 + [0, 1])
        .astype("M8[Y]")
        .astype("M8[m]")
        .astype(int)
    )
    year_start, year_end = starts[states.year].T
    return year_start + np.rint(states.day / 365 * (year_end - year_start)).astype(int)


def summed_output(path: str, shares: pd.DataFrame) -> pd.DataFrame:
    """Read a network's file, and return the total MW of sets of its farms by minutes since 1970.

    `shares` has a column for each set, which says by site how much of each farm is in it.
    """
    with netcdf.opened(path) as file:
        stamps, output = file["snapshots_snapshot"][:].astype("i8"), file["generators_t_p_max_pu"]
        farm_mw = shares.reindex(netcdf.labels(file["generators_i"]), fill_value=0).to_numpy(float)
        farm_mw = (
            farm_mw * file["generators_p_nom"][:][:, None] * output.attrs.get("scale_factor", 1)
        )
        mw, used = np.zeros((shares.shape[1], len(stamps))), np.flatnonzero(farm_mw.any(axis=1))
        for batch in np.array_split(used, 1 + len(used) // 16) if len(used) else ():
            mw += farm_mw[batch].T @ np.array([output[:, column] for column in batch])
    return pd.DataFrame(mw.T, stamps, shares.columns)
