"""The study's resource: all cells gathered, classified and laid out on their grid."""

from collections.abc import Sequence

import numpy as np

from swellsite.classify import classes
from swellsite.classify.gaps import explain_gaps
from swellsite.conventions import Array, Settings, just_above
from swellsite.readers.waves.cells import Cells
from swellsite.store import netcdf
from swellsite.store.netcdf import Field, Fields, field


def gather(parts: Sequence[Fields]) -> Fields:
    """The indicators of the islands and the open sea, in the order of the study's cells."""
    order = np.argsort(np.concatenate([part["cell_id"].values for part in parts]))

    def joined(name: str) -> Array:
        return np.concatenate([part[name].values for part in parts], axis=-1)[..., order]

    return {
        name: first._replace(values=joined(name)) if "cell" in first.dims else first
        for name, first in parts[0].items()
        if name != "cell_id"
    }


def classified(indicators: Fields, method: Settings) -> Fields:
    """The indicators, with all that needs the whole study: sip, classes and the potential."""
    v = {name: found.values for name, found in indicators.items()}
    settings = method["classes"]
    v["sip"] = classes.suitability(v["power_annual"], v["roc"], v["mvi"])
    ranks = {name: classes.classify(name, v[name], settings) for name in settings["edges"]}
    ranks["windows"] = classes.window_class(v["nww"], v["wwp"], settings["windows"])
    potential = classes.potential(ranks, method["weights"])
    sheltered = v["lww"] > just_above(settings["sheltered_days"])
    least = classes.sweetspot_potential(potential, sheltered, settings["sweetspot_share"])
    best = classes.sweetspots(potential, sheltered, least)

    fields = indicators | {
        "sip": field("cell", v["sip"], "Suitability index for wave power", better="high"),
        "potential": field("cell", potential, "Weighted potential", better="high"),
        "sheltered": _flag(sheltered, v["lww"], "Calm for months on end; never a sweetspot"),
        "sweetspot": _flag(best, potential, "Among the best cells by potential"),
    }
    for name, rank in ranks.items():
        fields[f"class_{name}"] = field("cell", rank, f"Class of {name}", better="high")
    explain_gaps({n: f.values for n, f in fields.items() if "cell" in f.dims}, method)
    return fields


def _flag(is_set: Array, basis: Array, long_name: str) -> Field:
    return field("cell", np.where(np.isnan(basis), np.nan, is_set), f"{long_name} (1 or 0)")


def on_grid(fields: Fields, cells: Cells) -> Fields:
    """The fields with `lat` and `lon`, or `station`, in place of `cell`. A mesh keeps it."""
    if cells.names:
        return {
            name: found._replace(dims=tuple(d.replace("cell", "station") for d in found.dims))
            for name, found in fields.items()
        }
    if not cells.shape:
        return fields
    gridded = {
        name: Field(
            (*dims[:-1], "lat", "lon"), values.reshape(*values.shape[:-1], *cells.shape), attrs
        )
        for name, (dims, values, attrs) in fields.items()
        if "cell" in dims
    }
    return fields | gridded | netcdf.positions(*cells.axes, ("lon", "lat"))
