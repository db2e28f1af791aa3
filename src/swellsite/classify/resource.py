"""The study's resource: all cells gathered, classified and laid out on their grid."""

from collections.abc import Sequence

import numpy as np

from swellsite.classify import study_wide
from swellsite.classify.gaps import explain_gaps
from swellsite.core.cells import Cells
from swellsite.core.conventions import Array
from swellsite.kpis.indicators import INDICATORS
from swellsite.store import netcdf
from swellsite.store.netcdf import Field, Fields
from swellsite.study.settings.method import Method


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


def classified(indicators: Fields, method: Method, places: str = "cells") -> Fields:
    """The indicators, with all that needs the whole study: sip, classes and the potential."""
    values = {name: found.values for name, found in indicators.items() if "cell" in found.dims}
    fields, cells = dict(indicators), study_wide.Cells(values, method, places)
    for name, entry in INDICATORS.items():
        if entry.study_wide:
            values[name] = entry.formula(cells)
            fields[name] = entry.described(values[name])
    if places == "cells":  # sites lack what their cells do
        explain_gaps(values, method)
    return fields


def on_grid(fields: Fields, cells: Cells) -> Fields:
    """The fields with `lat` and `lon`, or `station`, in place of `cell`. A mesh keeps it."""
    if cells.names:
        return netcdf.renamed(fields, "cell", "station")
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
