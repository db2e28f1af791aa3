"""The public functions for wave power, the resource and a converter's yields."""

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
    """Return the power of sea states, in kW for each metre of wave crest.

    Parameters
    ----------
    hs : float, array or xarray.DataArray
        The significant wave height, in m.
    te : float, array or xarray.DataArray
        The energy period, in s.
    depth : float, array or xarray.DataArray, optional
        The water depth in m, positive down. None and NaN stand for deep water.

    Returns
    -------
    float, array or xarray.DataArray
        The wave power in kW/m, by linear wave theory. It is a DataArray if any argument is one.

    Raises
    ------
    InputError
        If a depth is negative.

    Examples
    --------
    >>> print(f"{swellsite.wave_power(hs=2, te=10):.1f} kW/m")
    19.6 kW/m
    >>> print(f"{swellsite.wave_power(hs=2, te=10, depth=25):.1f} kW/m")
    23.5 kW/m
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
    """Return every indicator of the wave resource, with its classes and the potential.

    Parameters
    ----------
    waves : xarray.Dataset
        Sea states through time, on a grid, at a set of points or as one series. The variables
        may have any names that a study would read, such as `hs`, `te`, `tp` and `direction`.
    depth : float or xarray.DataArray, optional
        The water depth in m, positive down, as one number or on the cells of `waves`. It replaces
        any depth that `waves` holds. With neither, the water is taken to be deep.
    method : dict, optional
        Settings to change, written as under `method` in a study file.

    Returns
    -------
    xarray.Dataset
        The variables of a study's `resource.nc`. A grid comes back by `lat` and `lon`, and points
        by `cell`.

    Raises
    ------
    InputError
        If the waves cannot be read, or a depth or a setting is not valid.

    Examples
    --------
    >>> time = pd.date_range("2021-01-01", "2021-12-31 21:00", freq="3h")
    >>> waves = pd.DataFrame({"hs": 2.0, "te": 10.0}, time.rename("time")).to_xarray()
    >>> indicators = swellsite.resource(waves, depth=25)
    >>> print(f"{indicators['power_annual']:.1f} kW/m")
    23.5 kW/m
    """
    settings = method_of(method)
    with reduced(waves, depth, settings, store=False) as hindcast:
        ids = np.arange(len(hindcast.cells))
        fields = classified(
            gather([indicators_at(hindcast.sums, ids, hindcast.listed, settings)]), settings
        )
    return _dataset(
        fields, hindcast.cells, waves, Provenance(settings={"method": settings.with_defaults()})
    )


def yields(
    waves: xr.Dataset, wec: str | os.PathLike[str], *, method: Mapping[str, Any] | None = None
) -> xr.Dataset:
    """Return the yield of one wave energy converter (WEC) at every cell.

    Parameters
    ----------
    waves : xarray.Dataset
        Sea states through time, as for `resource`.
    wec : str or path
        The name of a bundled converter, or the path of a device file.
    method : dict, optional
        Settings to change, written as under `method` in a study file.

    Returns
    -------
    xarray.Dataset
        The variables of a study's `wecs/<wec>.nc`, for one device and before any losses. `aep` is
        the annual energy production in MWh. The attribute `estimated` says whether the
        converter's performance is an estimate.

    Raises
    ------
    InputError
        If the converter is not known, or the waves or a setting are not valid.

    Examples
    --------
    Pelamis' power matrix has 116 kW for this sea state, and a year has 8,766 hours.

    >>> time = pd.date_range("2021-01-01", "2021-12-31 21:00", freq="3h")
    >>> waves = pd.DataFrame({"hs": 2.0, "te": 10.0}, time.rename("time")).to_xarray()
    >>> print(f"{swellsite.yields(waves, 'pelamis_750')['aep']:.0f} MWh a year")
    1017 MWh a year
    """
    settings = method_of(method)
    (description,) = load_devices([os.fspath(wec)], CALL).values()
    device = build_device(description, settings)
    with reduced(waves, None, settings, store=True) as hindcast:
        ids = np.arange(len(hindcast.cells))
        fields = yields_at(device, SeaStates(hindcast.states), ids, settings)
    provenance = Provenance(
        settings={"method": settings.with_defaults()}, estimated=device.estimated
    )
    return _dataset(cell_fields(hindcast.cells) | fields, hindcast.cells, waves, provenance)


def _dataset(
    fields: netcdf.Fields, cells: Cells, waves: xr.Dataset, provenance: Provenance
) -> xr.Dataset:
    """Return results by cell as a Dataset on the grid or points of the waves."""
    provenance.synthetic = is_synthetic(waves)
    variables = {name: tuple(field) for name, field in on_grid(fields, cells).items()}
    result = xr.Dataset(variables, attrs=provenance.attributes()).set_coords(["lon", "lat"])
    return result.squeeze("cell") if cells.is_point else result
