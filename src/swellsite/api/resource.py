"""Wave power, the resource and yields."""

import os
from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import xarray as xr

from swellsite.api.records import CALL, Depth, checked_depth, is_synthetic, method_of, reduced
from swellsite.classify.resource import classified, gather, on_grid
from swellsite.core import dispersion
from swellsite.core.cells import Cells
from swellsite.kpis.evaluate import indicators_at
from swellsite.power.sea_states import SeaStates
from swellsite.store import netcdf
from swellsite.store.grid import cell_fields
from swellsite.store.provenance import Provenance
from swellsite.study.catalogue import load_devices
from swellsite.study.settings.method.physics import Physics
from swellsite.wec.device import build_device
from swellsite.wec.yields import yields_at


def wave_power(hs: Any, te: Any, depth: Depth = None) -> Any:
    """The power of sea states in kW/m, from Hs in m and the energy period in s.

    Takes numbers, arrays or DataArrays. A depth that is None or NaN is deep water.
    """
    physics = Physics()
    power = xr.apply_ufunc(
        partial(dispersion.wave_power, density=physics.density, gravity=physics.gravity),
        hs,
        te,
        checked_depth(depth),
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
    settings = method_of(method)
    with reduced(waves, depth, settings, store=False) as done:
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
    settings = method_of(method)
    (description,) = load_devices([os.fspath(wec)], CALL).values()
    device = build_device(description, settings)
    with reduced(waves, None, settings, store=True) as done:
        ids = np.arange(len(done.cells))
        fields = yields_at(device, SeaStates(done.states), ids, settings)
    provenance = Provenance(
        settings={"method": settings.with_defaults()}, estimated=device.estimated
    )
    return _dataset(cell_fields(done.cells) | fields, done.cells, waves, provenance)


def _dataset(
    fields: netcdf.Fields, cells: Cells, waves: xr.Dataset, provenance: Provenance
) -> xr.Dataset:
    provenance.synthetic = is_synthetic(waves)
    variables = {name: tuple(field) for name, field in on_grid(fields, cells).items()}
    result = xr.Dataset(variables, attrs=provenance.attributes()).set_coords(["lon", "lat"])
    return result.squeeze("cell") if cells.is_point else result
