"""Find the gaps in downloaded waves where the Copernicus Marine server refused to send a chunk.

A chunk is a block of cells and time steps of one variable. The client fills a refused chunk with
missing values, and does not say so. Such a gap can be told from other missing values: land is
missing always and in every variable, and ice is missing in every variable and only far from the
equator.
"""

import numpy as np
import xarray as xr

from swellsite.core.conventions import ICE_LATITUDE, Array
from swellsite.download.failures import PermanentFailure, TemporaryFailure
from swellsite.download.wave_checks import AXES

_BLOCK_VALUES = 2_000_000
_LEAST_HS_M = 0.3  # A model may give no period or direction for a calmer sea.
_LEAST_DEPTH_M = 30  # A model may leave shallower cells dry.
_FIX = "Try again later. If the dataset itself has this gap, set downloads.allow_gaps to true."


def check_gaps(data: xr.Dataset, names: list[str], depth: Array, allow: bool) -> None:
    """Raise a `Failure` if there are no sea states, or if a block of them is missing.

    `names` lists the variables, with the wave height first. `depth` is the model's, in metres. If
    `allow` is true, missing blocks are accepted.
    """
    shape = tuple(data.sizes[axis] for axis in AXES)
    steps_per_block = max(1, _BLOCK_VALUES // int(np.prod(shape)))
    ever_has_hs, always_has_hs = np.zeros(shape, bool), np.ones(shape, bool)
    for first in range(0, data.sizes["time"], steps_per_block):
        block = data.isel(time=slice(first, first + steps_per_block)).transpose("time", *AXES)
        hs = block[names[0]].values
        has_hs = ~np.isnan(hs)
        ever_has_hs |= has_hs.any(axis=0)
        always_has_hs &= has_hs.all(axis=0)
        for name in [] if allow else names[1:]:
            has_value = ~np.isnan(block[name].values)
            for lacking, gaps in (
                (name, (hs > _LEAST_HS_M) & ~has_value),
                (names[0], has_value & ~has_hs),
            ):
                if (steps := _has_gap_block(gaps)).any():
                    when = np.datetime_as_string(block["time"].values[steps.argmax()], "m")
                    raise TemporaryFailure(f"a block of {lacking} is missing from {when}", _FIX)
    if not ever_has_hs.any():
        raise PermanentFailure(
            "every wave height is missing",
            "Check that waves.bbox holds some sea. If it does, try again later.",
        )
    is_sea = ever_has_hs | (depth > _LEAST_DEPTH_M)
    never_freezes = np.abs(data["latitude"].values)[:, None] < ICE_LATITUDE
    if not allow and _has_gap_block(is_sea & never_freezes & ~always_has_hs):
        raise TemporaryFailure(
            "a block of the sea has no sea states for some or all of the year", _FIX
        )


def _has_gap_block(gaps: Array) -> Array:
    """Return whether any square of three by three cells is all gaps, over the last two axes.

    Smaller gaps are ignored, because the coastlines of two variables may differ by that much.
    """
    for axis in (-1, -2):
        width = min(3, gaps.shape[axis])
        along = np.moveaxis(gaps, axis, 0)
        runs = [along[offset : len(along) - width + 1 + offset] for offset in range(width)]
        gaps = np.moveaxis(np.logical_and.reduce(runs), 0, axis)
    return np.asarray(gaps.any(axis=(-1, -2)))
