"""Each plan as a network that PyPSA opens, with the output that reaches the demand."""

from collections.abc import Mapping

import netCDF4
import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.demand.network import PACKING, Outputs
from swellsite.plan.stored import KEPT
from swellsite.store import netcdf


def write_networks(
    files: Mapping[str, netCDF4.Dataset], farms: pd.DataFrame, outputs: Outputs, classes: Array
) -> None:
    """A network for each scenario of an island's farms. `classes` are those of the record's steps.

    A farm keeps a share of its output in each class of sea state. Those shares come from a sample
    of the record, so they are scaled to give the farm's net energy over all of it.
    """
    variables = {}
    for scenario, file in files.items():
        own = farms[farms["scenario"] == scenario]
        variables[scenario] = outputs.start_network(file, own, packed=True)
        netcdf.put(file, _investment(own))

    classes, hours = classes[outputs.steps].astype(np.intp), outputs.yearly_hours
    scenarios, columns = farms["scenario"].to_numpy(), farms.groupby("scenario").cumcount()
    kept = farms[KEPT].to_numpy(float)
    full_load_hours = (farms["net_mwh"] / farms["capacity_mw"]).to_numpy(float)
    for rows, output in outputs:
        by_class = np.bincount(classes, output * hours, len(KEPT))
        for row in rows:
            scale = np.nan_to_num(ratio(full_load_hours[row], by_class @ kept[row]))
            steps = (np.minimum(scale * kept[row], 1) / PACKING).astype("f4")
            packed = np.rint(output * steps.take(classes)).astype("i2")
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
