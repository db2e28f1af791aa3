"""The nearshore waves against SWAN, and through the workflow against two buoys."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr
import yaml

from harness import snakemake
from made_up import hindcast
from shores import at, offshore, place


def swan(data, name):
    """The runs, their sea bed, and some 300 of their nodes that are 20 to 200 m deep."""
    runs = xr.load_dataset(data / f"nearshore/swan/{name}.nc")
    runs = runs.assign_coords({axis: (runs[axis] - runs[axis].mean()) / 1000 for axis in "xy"})
    lon, lat = place(runs.x, runs.y)
    nodes = np.argwhere((runs.depth.values >= 20) & (runs.depth.values <= 200))
    y, x = (xr.DataArray(own, dims="point") for own in nodes[:: len(nodes) // 300].T)
    return runs, xr.DataArray(-runs.depth.values, {"lat": lat, "lon": lon}), runs.isel(x=x, y=y)


def rmse(waves, elevation, nodes, **settings):
    """SWAN was run without friction."""
    found = at(waves, elevation, nodes.x, nodes.y, bottom_friction=0, **settings)
    return np.sqrt(np.mean((found["hs"].values - nodes["hs"].values) ** 2))


@pytest.mark.parametrize(("name", "most"), [("island", 0.02), ("st_croix", 0.04)])
def test_against_swan_from_its_offshore_waves(data, name, most):
    runs, elevation, nodes = swan(data, name)
    waves = offshore(tp=runs.tp0.values, direction=runs.dir0.values, spread=runs.spread0.values)
    assert rmse(waves, elevation, nodes) <= most


@pytest.mark.slow
@pytest.mark.parametrize("first", [0, 13])
def test_against_swan_from_its_own_field_thinned_to_5_km(data, first):
    runs, elevation, nodes = swan(data, "st_croix")
    thin = runs.isel(x=slice(first, None, 20), y=slice(first, None, 20))
    waves = hindcast(
        offshore(tp=runs.tp0.values).time.values,
        *place(thin.x, thin.y),
        hs=thin.hs.where(thin.depth > 0),
        te=thin.tm10,
        tp=runs.tp0,
        direction=thin.dir,
    )
    assert rmse(waves, elevation, nodes) <= 0.07 < rmse(waves, elevation, nodes, mode="never")


def validated(folder, study):
    path = f"results/{study['name']}/tables/validation.csv"
    snakemake(folder, study, path)
    return pd.read_csv(folder / path, index_col="quantity")


@pytest.mark.slow
def test_christiansted_in_the_lee_of_st_croix(data, tmp_path):
    text = (data / "nearshore/st_croix/study.yaml").read_text()
    table = validated(tmp_path, yaml.safe_load(text.replace("../shared/data", str(data))))
    hs, power = table.loc["hs"], table.loc["power"]
    assert power.mean_hindcast / power.mean_buoy == pytest.approx(1.89, abs=0.01)
    assert power.mean_nearshore == pytest.approx(power.mean_buoy, rel=0.25)
    assert hs.rmse_nearshore <= 0.23


@pytest.mark.slow
def test_nazare_on_an_open_coast_and_corrected_by_its_buoy(data, tmp_path):
    study = {
        "name": "nazare",
        "waves": {"source": "files", "paths": [str(data / "portugal/era5/*.nc")]},
        "land": {"path": str(data / "portugal/land.geojson")},
        "islands": {"nazare": {"bbox": [-9.6, 39.4, -9.05, 39.75]}},
        "buoys": [{"name": "Nazaré", "paths": [str(data / "portugal/buoy_nazare.nc")]}],
        "method": {"nearshore": {"correction": {"by_buoys": True}}},
    }
    study["waves"]["years"] = [2010, 2020]
    for depths in ("portugal/bathymetry.nc", "nearshore/nazare_bathymetry.nc"):
        hs = validated(tmp_path, study | {"bathymetry": {"path": str(data / depths)}}).loc["hs"]
        assert abs(hs.bias_nearshore) <= 0.1
        assert hs.rmse_nearshore < 0.38
        for tail in ("p99", "p999"):
            assert hs[f"{tail}_hindcast"] < 0.9 * hs[f"{tail}_buoy"]
            assert hs[f"{tail}_corrected"] == pytest.approx(hs[f"{tail}_buoy"], rel=0.03)
