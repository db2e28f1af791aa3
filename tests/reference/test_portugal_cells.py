"""The workflow on 32 real years, against a separate, plain implementation of the method."""

import pandas as pd
import pytest
import xarray as xr

from harness import snakemake

CASES = {
    4000: {"39.5N 9.5W depth 4000 m": (39.5, -9.5), "37N 8W depth 4000 m": (37, -8)},
    30: {"39.5N 9.5W depth 30 m": (39.5, -9.5)},
}
WECS = ["pelamis_750", "wave_dragon_7000"]


@pytest.mark.parametrize("depth", CASES)
def test_the_workflow_reproduces_every_row(data, tmp_path, depth):
    study = {
        "name": "cells",
        "waves": {"source": "files", "paths": [str(data / "portugal/era5/*.nc")]},
        "bathymetry": {"depth_m": depth},
        "wecs": WECS,
    }
    snakemake(tmp_path, study)
    results = tmp_path / "results/cells"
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
