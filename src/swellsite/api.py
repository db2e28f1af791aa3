"""The public functions, on xarray objects. They run the workflow's own stages."""

import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from swellsite.classify.resource import classified, gather, on_grid
from swellsite.core import dispersion
from swellsite.core.cells import Cells
from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.kpis.evaluate import indicators_at
from swellsite.power import yearly
from swellsite.power.sea_states import SeaStates
from swellsite.readers.options import Variables, WaveOptions, WavePart
from swellsite.readers.waves.cache import Cache
from swellsite.readers.waves.survey import survey
from swellsite.readers.waves.year import open_year
from swellsite.store import netcdf
from swellsite.store.grid import cell_fields
from swellsite.store.provenance import Provenance
from swellsite.study.catalogue import load_devices
from swellsite.study.configuration import configure
from swellsite.study.settings.method import Method
from swellsite.study.settings.method.physics import Physics
from swellsite.wec.device import build_device
from swellsite.wec.yields import yields_at

Depth = float | xr.DataArray | None
_CALL = "the call"


def wave_power(hs: Any, te: Any, depth: Depth = None) -> Any:
    """The power of sea states in kW/m, from Hs in m and the energy period in s.

    Takes numbers, arrays or DataArrays. A depth that is None or NaN is deep water.
    """
    physics = Physics()
    power = xr.apply_ufunc(
        partial(dispersion.wave_power, density=physics.density, gravity=physics.gravity),
        hs,
        te,
        _checked(depth),
        dask="parallelized",
        output_dtypes=[float],
        keep_attrs=False,
    )
    if isinstance(power, xr.DataArray):
        return power.rename("power").assign_attrs(long_name="Wave power", units="kW m-1")
    return power


def resource(
    waves: xr.Dataset, *, depth: Depth = None, method: Mapping[str, Any] | None = None
) -> xr.Dataset:
    """Every indicator, class and the potential, as in a study's `resource.nc`.

    `waves` is a grid, a set of points or one series, under any names that a study would read.
    `depth`, in m, replaces the record's own. `method` changes settings as in a study file.
    """
    settings = _method(method)
    with _reduced(waves, depth, settings, keep=False) as done:
        ids = np.arange(len(done.cells))
        fields = classified(
            gather([indicators_at(done.sums, ids, done.listed, settings)]), settings
        )
    return _dataset(
        fields, done.cells, waves, Provenance(settings={"method": settings.with_defaults()})
    )


def yields(
    waves: xr.Dataset, wec: str | os.PathLike[str], *, method: Mapping[str, Any] | None = None
) -> xr.Dataset:
    """One converter's yield at every cell, as in a study's `wecs/<wec>.nc`.

    `wec` is the name of a bundled converter, or the path of a device file.
    """
    settings = _method(method)
    (description,) = load_devices([os.fspath(wec)], _CALL).values()
    device = build_device(description, settings)
    with _reduced(waves, None, settings, keep=True) as done:
        ids = np.arange(len(done.cells))
        fields = yields_at(device, SeaStates(done.states), ids, settings)
    provenance = Provenance(
        settings={"method": settings.with_defaults()}, estimated=device.estimated
    )
    return _dataset(cell_fields(done.cells) | fields, done.cells, waves, provenance)


class _Reduced(NamedTuple):
    cells: Cells
    listed: dict[str, Array]
    sums: list[str]
    states: list[str]


def _method(changes: Mapping[str, Any] | None) -> Method:
    study = {"name": "notebook", "waves": {"source": "demo"}, "method": dict(changes or {})}
    return configure(study, _CALL).method


def _checked(depth: Depth) -> Any:
    if depth is None:
        return np.nan
    if np.any(np.asarray(depth) < 0):
        raise InputError(f"{_CALL}: depth is negative. Give metres below the surface; NaN on land.")
    return depth


@contextmanager
def _reduced(waves: xr.Dataset, depth: Any, method: Method, keep: bool) -> Iterator[_Reduced]:
    """Read a temporary copy of the waves, as the rule `power` reads a hindcast."""
    if not isinstance(waves, xr.Dataset):
        raise InputError(f"{_CALL}: waves is no xarray.Dataset. Open the files with xarray first.")
    depth, reading = _checked(depth), WaveOptions()
    if np.ndim(depth):
        try:
            xr.align(waves, depth, join="exact")
            waves = waves.assign(stated_depth=depth)
        except ValueError:
            raise InputError(
                f"{_CALL}: depth is on other cells than waves. Interpolate it."
            ) from None
        reading = WaveOptions(variables=Variables(depth="stated_depth"))
    with tempfile.TemporaryDirectory(prefix="swellsite-") as folder:
        path, cache = str(Path(folder, "waves")), Cache(Path(folder, "cache"), "")
        waves.drop_encoding().to_netcdf(path, engine="netcdf4")
        try:
            found = survey([path], reading, cache)
        except InputError as error:
            raise InputError(str(error).replace(path, "waves")) from None
        cells = found.cells
        if np.ndim(depth) and cells.depth is None:
            raise InputError(f"{_CALL}: depth must have just the dimensions of the waves' cells.")
        own = cells.depth if np.ndim(depth) or np.isnan(depth) else depth
        listed = {name: field.values for name, field in cell_fields(cells).items()} | {
            "candidates": np.arange(len(cells) * keep)[:, None],
            "depth": np.full(len(cells), np.nan if own is None else own, float),
        }
        done = _Reduced(
            cells, listed, *([f"{path}-{kind}{y}" for y in found.files] for kind in "ab")
        )
        for year, *outputs in zip(found.files, done.sums, done.states, strict=True):
            part = reading.part(WavePart, paths=[path], lone_step_h=found.lone_steps.get(year, 1.0))
            with open_year({"": part}, year, cells, method.periods.te_over_tp, cache) as record:
                yearly.reduce_year(record, listed, method, outputs[0], outputs[1], Provenance())
        yield done


def _dataset(
    fields: netcdf.Fields, cells: Cells, waves: xr.Dataset, provenance: Provenance
) -> xr.Dataset:
    provenance.synthetic = str(waves.attrs.get("synthetic")).lower() == "true"
    variables = {name: tuple(field) for name, field in on_grid(fields, cells).items()}
    result = xr.Dataset(variables, attrs=provenance.attributes()).set_coords(["lon", "lat"])
    return result.squeeze("cell") if cells.is_point else result
