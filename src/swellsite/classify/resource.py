"""Gather the indicators of all cells, classify them, and lay them out on the hindcast's grid."""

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
    """Join the indicators of the islands and the open sea, in the order of the study's cells."""
    order = np.argsort(np.concatenate([part["cell_id"].values for part in parts]))

    def joined(name: str) -> Array:
        """Return one variable's values from all the parts, in the order of the cells' ids."""
        return np.concatenate([part[name].values for part in parts], axis=-1)[..., order]

    return {
        name: first._replace(values=joined(name)) if "cell" in first.dims else first
        for name, first in parts[0].items()
        if name != "cell_id"
    }


def classified(indicators: Fields, method: Method, places: str = "cells") -> Fields:
    """Return the indicators, with those added that compare all places, such as the potential.

    The others are `sip`, the classes and the sweetspots. `places` is the word that warnings use for
    the places: "cells" or "sites".
    """
    values = {
        name: variable.values for name, variable in indicators.items() if "cell" in variable.dims
    }
    fields, cells = dict(indicators), study_wide.Cells(values, method, places)
    for name, entry in INDICATORS.items():
        if entry.study_wide:
            values[name] = entry.formula(cells)
            fields[name] = entry.described(values[name])
    if places == "cells":  # Sites have the same gaps as their cells, so one warning is enough.
        explain_gaps(values, method)
    return fields


def on_grid(fields: Fields, cells: Cells) -> Fields:
    """Return the fields with the dimensions `lat` and `lon`, or `station`, in place of `cell`.

    The fields of an unstructured mesh keep the dimension `cell`.
    """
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
