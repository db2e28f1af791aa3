"""The workflow on 32 real years, against a separate, plain implementation of the method."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from harness import changed, snakemake
from swellsite.climate.prediction import predict
from swellsite.climate.seasonal import fit_climates
from swellsite.power.sea_states import SeaStates
from swellsite.store import netcdf
from swellsite.study.catalogue import load_devices
from swellsite.wec.device import build_device

pytestmark = pytest.mark.slow

CASES = {
    4000: {"39.5N 9.5W depth 4000 m": (39.5, -9.5), "37N 8W depth 4000 m": (37, -8)},
    30: {"39.5N 9.5W depth 30 m": (39.5, -9.5)},
}
WECS = ["pelamis_750", "wave_dragon_7000"]


def run(data, folder, depth, *targets):
    study = {
        "name": "cells",
        "waves": {"source": "files", "paths": [str(data / "portugal/era5/*.nc")]},
        "bathymetry": {"depth_m": depth},
        "wecs": WECS,
        "buoys": [{"name": "Nazaré", "paths": [str(data / "portugal/buoy_nazare.nc")]}],
    }
    names = ["resource.nc", *(f"islands/all/wecs/{wec}.nc" for wec in WECS), *targets]
    snakemake(folder, study, *(f"results/cells/{name}" for name in names))
    return folder / "results/cells"


@pytest.fixture(scope="module")
def deep(data, tmp_path_factory):
    return run(data, tmp_path_factory.mktemp("deep"), 4000, "tables/validation.csv")


def test_era5_against_the_nazare_buoy(deep):
    hs = pd.read_csv(deep / "tables/validation.csv", index_col="quantity").loc["hs"]
    assert (hs.cell_lat, hs.cell_lon, hs.pairs) == (39.5, -9.5, 16276)
    assert [round(hs[name], 2) for name in ("bias", "rmse", "correlation")] == [0.01, 0.34, 0.96]
    assert hs.scatter_index == pytest.approx(hs.rmse / hs.mean_buoy)


@pytest.mark.parametrize("basis", ["polynomial", "harmonic"])
def test_the_monte_carlo_model_trained_on_1989_to_2017(deep, method, basis):
    cells, states = (
        netcdf.read(deep / "power/cells.nc"),
        SeaStates(sorted(deep.glob("power/states_*"))),
    )
    ids = np.flatnonzero((cells["lat"] == 39.5) & (cells["lon"] == -9.5))
    climate = netcdf.cell_coordinates(cells, ids)
    climate |= fit_climates(states, ids, ["here"], changed(method.climate, {"basis": basis}))
    assert climate["year"].values[climate["held_out"].values[0] == 1].tolist() == [2018, 2019, 2020]
    devices = {n: build_device(d, method) for n, d in load_devices(WECS, "test").items()}
    fields = predict(devices, states, ids, climate, method.prediction)
    found = {name: field.values for name, field in fields.items()}
    assert found["power_direct"][0] * 8.766 == pytest.approx([1188.4, 12282], rel=0.01)
    assert found["power_modelled"] == pytest.approx(found["power_direct"], rel=0.1)
    assert found["months_held_out"].tolist() == [[36, 36]]
    assert (found["share_inside"] >= 0.9).all()


@pytest.mark.parametrize("depth", CASES)
def test_the_workflow_reproduces_every_row(data, deep, tmp_path, depth):
    results = deep if depth == 4000 else run(data, tmp_path, depth)
    resource = xr.load_dataset(results / "resource.nc")
    assert int(resource["power_mean"].count()) == 75
    reference = pd.read_csv(data / "reference/portugal_cells.csv", index_col=0)
    for column, (lat, lon) in CASES[depth].items():
        found = dict(resource.sel(lat=lat, lon=lon).data_vars)
        for wec in WECS:
            yields = xr.load_dataset(results / f"islands/all/wecs/{wec}.nc")
            cell = yields.isel(cell=(yields.lat == lat) & (yields.lon == lon))
            found |= {f"{wec}.{name}": values for name, values in cell.data_vars.items()}
        for name, expected in reference[column].items():
            assert found[name].item() == pytest.approx(expected, rel=1e-3), (column, name)
