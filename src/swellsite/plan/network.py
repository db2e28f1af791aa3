"""Each plan as a network that PyPSA opens, with the output that reaches the demand."""

from collections.abc import Mapping

import netCDF4
import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.demand.network import PACKING, Outputs
from swellsite.plan.stored import SHARE_COLUMNS
from swellsite.store import netcdf


def write_networks(
    files: Mapping[str, netCDF4.Dataset], farms: pd.DataFrame, outputs: Outputs, classes: Array
) -> None:
    """Write a PyPSA network of an island's planned farms into the file of each demand scenario.

    `classes` holds the class of sea state of each step of the wave record. A farm keeps a share of
    its output in each class. Those shares come from a sample of the record, so they are scaled to
    give the farm's net energy over all of it.
    """
    variables = {}
    for scenario, file in files.items():
        scenario_farms = farms[farms["scenario"] == scenario]
        variables[scenario] = outputs.start_network(file, scenario_farms, packed=True)
        netcdf.put(file, _investment(scenario_farms))

    classes, hours = classes[outputs.steps].astype(np.intp), outputs.yearly_hours
    scenarios, columns = farms["scenario"].to_numpy(), farms.groupby("scenario").cumcount()
    shares_left = farms[SHARE_COLUMNS].to_numpy(float)
    full_load_hours = (farms["net_mwh"] / farms["capacity_mw"]).to_numpy(float)
    for rows, output in outputs:
        by_class = np.bincount(classes, output * hours, len(SHARE_COLUMNS))
        for row in rows:
            scale = np.nan_to_num(ratio(full_load_hours[row], by_class @ shares_left[row]))
            packed_factors = (np.minimum(scale * shares_left[row], 1) / PACKING).astype("f4")
            packed = np.rint(output * packed_factors.take(classes)).astype("i2")
            variables[scenarios[row]][:, columns.iloc[row]] = packed


def _investment(farms: pd.DataFrame) -> netcdf.Fields:
    """Return the fields that let PyPSA build any part of each farm, at its yearly cost."""
    mw = farms["capacity_mw"].to_numpy(float)
    cost_per_mw = farms["yearly_cost"].to_numpy(float) / mw
    return {
        "generators_capital_cost": netcdf.field(
            "generators_i", cost_per_mw, "yearly cost for each MW", None
        ),
        "generators_p_nom_extendable": netcdf.field(
            "generators_i",
            np.ones(len(farms), "i1"),
            "whether an optimisation chooses the capacity",
            None,
            dtype="bool",  # which is how xarray stores true and false
        ),
        "generators_p_nom_max": netcdf.field("generators_i", mw, "greatest capacity", "MW"),
    }
