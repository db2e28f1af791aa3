"""Turning the arguments of a public function into what the workflow's stages take."""

import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from swellsite.core.cells import Cells
from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.power import yearly
from swellsite.readers.options import Variables, WaveOptions, WavePart
from swellsite.readers.waves.cache import Cache
from swellsite.readers.waves.survey import survey
from swellsite.readers.waves.year import open_year
from swellsite.store.grid import cell_fields
from swellsite.store.provenance import Provenance
from swellsite.study.configuration import configure
from swellsite.study.settings.method import Method

Depth = float | xr.DataArray | None
CALL = "the call"


class Reduced(NamedTuple):
    """The cells of some waves, and the yearly files that the rule `power` would make of them."""

    cells: Cells
    listed: dict[str, Array]
    sums: list[str]
    states: list[str]


def method_of(changes: Mapping[str, Any] | None) -> Method:
    """Return the method's default settings with these changes, checked as in a study file."""
    study = {"name": "notebook", "waves": {"source": "demo"}, "method": dict(changes or {})}
    return configure(study, CALL).method


def checked_depth(depth: Depth) -> Any:
    """Return a depth in m, or NaN for deep water if there is none. Refuse a negative one."""
    if depth is None:
        return np.nan
    if np.any(np.asarray(depth) < 0):
        raise InputError(f"{CALL}: depth is negative. Give metres below the surface; NaN on land.")
    return depth


@contextmanager
def reduced(waves: xr.Dataset, depth: Any, method: Method, store: bool) -> Iterator[Reduced]:
    """Read a temporary copy of the waves, as the rule `power` reads a hindcast."""
    if not isinstance(waves, xr.Dataset):
        raise InputError(f"{CALL}: waves is no xarray.Dataset. Open the files with xarray first.")
    depth, reading = checked_depth(depth), WaveOptions()
    if np.ndim(depth):
        try:
            xr.align(waves, depth, join="exact")
            waves = waves.assign(stated_depth=depth)
        except ValueError:
            raise InputError(
                f"{CALL}: depth is on other cells than waves. Interpolate it."
            ) from None
        reading = WaveOptions(variables=Variables(depth="stated_depth"))
    with tempfile.TemporaryDirectory(prefix="swellsite-") as folder:
        path, cache = str(Path(folder, "waves")), Cache(Path(folder, "cache"), "")
        waves.drop_encoding().to_netcdf(path, engine="netcdf4")
        try:
            surveyed = survey([path], reading, cache)
        except InputError as error:
            raise InputError(str(error).replace(path, "waves")) from None
        cells = surveyed.cells
        if np.ndim(depth) and (
            cells.depth is None or (len(cells) == np.ndim(depth) == 1 < np.size(depth))
        ):
            raise InputError(f"{CALL}: depth must have just the dimensions of the waves' cells.")
        cell_depth = cells.depth if np.ndim(depth) or np.isnan(depth) else depth
        listed = {name: field.values for name, field in cell_fields(cells).items()} | {
            "candidates": np.arange(len(cells) * store)[:, None],
            "depth": np.full(len(cells), np.nan if cell_depth is None else cell_depth, float),
        }
        hindcast = Reduced(
            cells, listed, *([f"{path}-{kind}{y}" for y in surveyed.files] for kind in "ab")
        )
        for year, *outputs in zip(surveyed.files, hindcast.sums, hindcast.states, strict=True):
            part = reading.part(
                WavePart, paths=[path], lone_step_h=surveyed.lone_steps.get(year, 1.0)
            )
            with open_year({"": part}, year, cells, method.periods.te_over_tp, cache) as record:
                yearly.reduce_year(record, listed, method, outputs[0], outputs[1], Provenance())
        yield hindcast


def is_synthetic(waves: xr.Dataset) -> bool:
    """Return whether the attributes of the waves mark them as synthetic."""
    return str(waves.attrs.get("synthetic")).lower() == "true"
