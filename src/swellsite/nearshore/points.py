"""Points with their responses and their cells, and the file that holds them."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from swellsite.core.conventions import Array
from swellsite.store.netcdf import Fields, field

FREQUENCIES = np.geomspace(0.04, 0.4, 16)
DIRECTIONS = np.arange(0, 360, 5.0)
_LEAST_WEIGHT = 0.02  # is taken off every cell's, so that far ones drop out without a step


class Points(NamedTuple):
    """Sites, buoys, or the points of the lattice. `rays` says what a response is."""

    lon: Array
    lat: Array
    depth: Array
    cells: Array  # those within reach, nearest first, padded with -1
    nearness: Array  # of each, in proportion to which it is blended if it is wet
    offset: Array  # of each, in the hindcast's steps to the east and to the north
    response: Array  # by point, moment, frequency and offshore direction

    def weights(self, wet: Array) -> Array:
        """The share of each of the cells in a point's blend."""
        weights = _shares(np.isin(self.cells, wet) * self.nearness)
        return _shares(
            (weights - np.minimum(_LEAST_WEIGHT, weights.max(axis=1, keepdims=True) / 2)).clip(0)
        )

    def by_direction(self, weights: Array, rows: Array | int) -> Array:
        """The `weights` of some points, by cell and offshore direction.

        A cell that lies down-wave has lost energy to land and shallows which the point's waves
        have yet to meet. So it counts for less, and for next to nothing from one step away.
        """
        towards = np.array([part(np.radians(DIRECTIONS)) for part in (np.sin, np.cos)])
        own = weights[rows][..., None] * np.maximum(1 + self.offset[rows] @ towards, 0.01)
        return own / np.maximum(own.sum(axis=-2, keepdims=True), 1e-300)

    def to_write(self, kind: str) -> Fields:
        """As variables whose names start with `kind`, which is their dimension."""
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
            f"{kind}_{name}": field(f"{kind} {dims}", getattr(self, name), words, unit)
            for name, (dims, words, unit) in described.items()
        }
        fields[f"{kind}_lon"].attrs["standard_name"] = "longitude"
        fields[f"{kind}_lat"].attrs["standard_name"] = "latitude"
        return fields

    @classmethod
    def from_file(cls, stored: Mapping[str, Array], kind: str) -> "Points":
        """The reverse of `to_write`."""
        return cls(*(stored[f"{kind}_{name}"] for name in cls._fields))

    @classmethod
    def none(cls) -> "Points":
        """No points at all."""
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
    """The responses at and round the centres of cells, and the axes of all responses."""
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
    """The reverse of `centres_to_write`."""
    response, around = np.moveaxis(stored["centre_response"], 1, 0)
    # A file without this variable is from a release that had no friction.
    frictionless = stored.get("centre_frictionless_response", response)
    centres = map(Centre, response, around, frictionless)
    return dict(zip(stored["centre_cell"].tolist(), centres, strict=True))


def _shares(weights: Array) -> Array:
    return weights / np.maximum(weights.sum(axis=1, keepdims=True), 1e-300)
