"""Hold the responses of traced points and of cells' centres, and store them in `rays.nc`."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from swellsite.core.conventions import Array
from swellsite.store.netcdf import Fields, field

FREQUENCIES = np.geomspace(0.04, 0.4, 16)
DIRECTIONS = np.arange(0, 360, 5.0)
# This is taken off every cell's weight, so that far cells drop out of a blend without a jump.
_LEAST_WEIGHT = 0.02


class Points(NamedTuple):
    """Sites, buoys or lattice points, each with its nearby hindcast cells and its response.

    A response says how much of the offshore waves a point receives. The module `rays` defines it.
    """

    lon: Array
    lat: Array
    depth: Array
    cells: Array  # the ids of the cells within reach, nearest first, padded with -1
    nearness: Array  # each cell's relative weight in the blend, if the cell is wet
    offset: Array  # from the point to each cell, in grid steps to the east and to the north
    response: Array  # by point, moment, frequency and offshore direction

    def weights(self, wet: Array) -> Array:
        """Return the share of each nearby cell in each point's blend, given the wet cells' ids."""
        weights = _normalised_rows(np.isin(self.cells, wet) * self.nearness)
        return _normalised_rows(
            (weights - np.minimum(_LEAST_WEIGHT, weights.max(axis=1, keepdims=True) / 2)).clip(0)
        )

    def by_direction(self, weights: Array, rows: Array | int) -> Array:
        """Return the cells' `weights` for these rows of points, adjusted by offshore direction.

        A cell that lies down-wave has lost energy to land and shallows which the point's waves have
        yet to meet. So it counts for less, and for next to nothing from one grid step away.
        """
        towards = np.array([part(np.radians(DIRECTIONS)) for part in (np.sin, np.cos)])
        adjusted = weights[rows][..., None] * np.maximum(1 + self.offset[rows] @ towards, 0.01)
        return adjusted / np.maximum(adjusted.sum(axis=-2, keepdims=True), 1e-300)

    def to_write(self, kind: str) -> Fields:
        """Return the points as NetCDF variables, with `kind` as their prefix and dimension."""
        described = {
            "lon": ("", "longitude", "degrees_east"),
            "lat": ("", "latitude", "degrees_north"),
            "depth": ("", "depth", "m"),
            "cells": (f"{kind}_choice", "cells within reach, nearest first, or -1", "1"),
            "nearness": (f"{kind}_choice", "weight of each before the wet ones are known", "1"),
            "offset": (f"{kind}_choice east_north", "grid steps from the point to each", "1"),
            "response": (f"{kind}_moment frequency direction", _RESPONSE, "1"),
        }
        fields = {
            f"{kind}_{name}": field(f"{kind} {dims}", getattr(self, name), long_name, unit)
            for name, (dims, long_name, unit) in described.items()
        }
        fields[f"{kind}_lon"].attrs["standard_name"] = "longitude"
        fields[f"{kind}_lat"].attrs["standard_name"] = "latitude"
        return fields

    @classmethod
    def from_file(cls, stored: Mapping[str, Array], kind: str) -> "Points":
        """Rebuild the points from the variables that `to_write` made with the same `kind`."""
        return cls(*(stored[f"{kind}_{name}"] for name in cls._fields))

    @classmethod
    def none(cls) -> "Points":
        """Return an empty set of points."""
        response = np.empty((0, 3, len(FREQUENCIES), len(DIRECTIONS)), "f4")
        return cls(
            np.empty(0),
            np.empty(0),
            np.empty(0),
            np.empty((0, 1), "i4"),
            np.empty((0, 1)),
            np.empty((0, 1, 2)),
            response,
        )


class Centre(NamedTuple):
    """The responses that say what the waves of a hindcast's cell have met already."""

    response: Array  # at the cell's centre
    around: Array  # the mean over the sea of a coarse cell, and `response` on a fine grid
    frictionless: Array  # at the centre without bottom friction, which shows its shelter alone


_RESPONSE = (
    "energy received of a spectrum of 1 offshore; then times the east and north of its direction"
)


def centres_to_write(centres: Mapping[int, Centre]) -> Fields:
    """Return the responses of the cells' centres as NetCDF variables, with their axes."""
    shape = -1, len(Centre._fields), *Points.none().response.shape[1:]
    responses = np.array(list(centres.values()), "f4").reshape(shape)
    return {
        "frequency": field("frequency", FREQUENCIES, "frequency", "Hz"),
        "direction": field(
            "direction", DIRECTIONS, "direction that waves come from offshore", "degree"
        ),
        "centre_cell": field(
            "centre", np.array(list(centres), "i4"), "cell whose centre is at sea"
        ),
        "centre_response": field(
            "centre at_or_round centre_moment frequency direction",
            responses[:, :2],
            _RESPONSE,
        ),
        "centre_frictionless_response": field(
            "centre centre_moment frequency direction",
            responses[:, 2],
            f"without bottom friction, {_RESPONSE}",
        ),
    }


def centres_from_file(stored: Mapping[str, Array]) -> dict[int, Centre]:
    """Rebuild each cell's `Centre`, by cell id, from the variables of `centres_to_write`."""
    response, around = np.moveaxis(stored["centre_response"], 1, 0)
    # A file without this variable is from a release that had no friction.
    frictionless = stored.get("centre_frictionless_response", response)
    centres = map(Centre, response, around, frictionless)
    return dict(zip(stored["centre_cell"].tolist(), centres, strict=True))


def _normalised_rows(weights: Array) -> Array:
    """Scale each row of weights so that it sums to 1. A row of zeros stays zero."""
    return weights / np.maximum(weights.sum(axis=1, keepdims=True), 1e-300)
