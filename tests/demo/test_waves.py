"""The demo's waves, against a real year that they were not tuned to."""

import numpy as np
import pytest
import xarray as xr

from harness import Stages
from swellsite.core import locations
from swellsite.demo.synthetic_waves import write_year
from swellsite.store.provenance import Provenance
from swellsite.study import demo_grid


def resource_in(folder, box):
    paths = [folder / f"{year}.nc" for year in range(2010, 2020)]
    for path in paths:
        bathymetry = locations.CANARY / "bathymetry.nc"
        write_year(path, int(path.stem), demo_grid.cells(box), bathymetry, Provenance())
    return Stages(folder, paths).resource


def test_they_resemble_era5_west_of_fuerteventura(tmp_path, data):
    real = xr.load_dataset(data / "canary/era5_fuerteventura_2013-2014.nc").squeeze()
    lon, lat = real.longitude.item() - 360, real.latitude.item()
    demo = resource_in(tmp_path, (lon, lat, lon + 0.05, lat + 0.05)).isel(cell=0)
    power = 0.49 * real.swh**2 * real.mwp
    by_season = power.groupby(f"{power.dims[0]}.season").mean()
    assert demo.hs_mean == pytest.approx(real.swh.mean().item(), rel=0.15)
    assert demo.te_mean == pytest.approx(real.mwp.mean().item(), rel=0.15)
    assert demo.power_deep == pytest.approx(power.mean().item(), rel=0.25)
    turns = np.exp(1j * np.radians(real.mwd - demo.direction_mean.item()))
    assert abs(np.angle(turns.mean().item(), deg=True)) < 22.5
    assert demo.power_seasonal.idxmax() == by_season.idxmax()
    assert demo.power_seasonal.idxmin() == by_season.idxmin()


def test_an_island_has_no_waves_and_shelters_its_south(tmp_path):
    power = resource_in(tmp_path, (-16.6, 27.85, -16.6, 28.7)).power_annual  # through Tenerife
    assert power.isnull().sum() >= 5
    ashore = np.flatnonzero(power.isnull())
    assert power[: ashore[0]].max() < power[ashore[-1] + 1 :].min()
