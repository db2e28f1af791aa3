"""A plan depends neither on the order of a study's lists nor on a distant island."""

import shutil

import numpy as np
import pandas as pd
import pytest
import shapely
import xarray as xr

import made_up
from harness import snakemake
from swellsite.store import geopackage

pytestmark = pytest.mark.slow

NEAR = ["north", "south"]


def study_in(folder):
    """Return a coast with two overlapping stretches, and a third one 90 km further north."""
    study = made_up.coast(folder)
    for path in folder.glob("waves_*.nc"):
        path.unlink()
    lon, lat = np.arange(-10.5, -9.7, 0.25), np.arange(40, 41.6, 0.25)
    waves = made_up.stormy(made_up.years(2001, 2001, "6h"), lon, lat)
    made_up.save(waves.where(waves.longitude < -9.9), folder / "waves_2001.nc")
    lon, lat = np.arange(-10.7, -9.5, 0.05), np.arange(39.8, 41.8, 0.05)
    height = np.broadcast_to(1000 * (lon + 10), (len(lat), len(lon)))
    bathymetry = xr.Dataset({"elevation": (("lat", "lon"), height)}, {"lat": lat, "lon": lon})
    made_up.save(bathymetry, folder / "bathymetry.nc")
    made_up.vectors(folder / "waters.gpkg", [shapely.box(-10.17, 39, -9.9, 42)])
    made_up.vectors(folder / "zone.gpkg", [shapely.Point(-10, 40.7).buffer(0.72)])
    towns = {"lon": -9.95, "lat": [40.05, 40.1, 40.15, 40.3, 40.35, 41.3], "demand_gwh": 80.1}
    pd.DataFrame(towns).assign(name=list("abcdef")).to_csv(folder / "towns.csv", index=False)
    return study | {
        "islands": {
            "north": {"bbox": [-10.4, 40.18, -9.8, 40.4], "demand_gwh": 500},
            "far": {"bbox": [-10.4, 41.25, -9.8, 41.4], "demand_gwh": 300},
            "south": {"bbox": [-10.4, 40.0, -9.8, 40.22], "demand_gwh": 700},
        },
        "wecs": ["pelamis_750", "wave_dragon_7000"],
        "restriction_scenarios": {"strict": ["reserve", "cable"]},
        "allowed_areas": {"waters": {"path": "waters.gpkg"}, "zone": {"path": "zone.gpkg"}},
        "method": {"nearshore": {"mode": "never"}, "plan": {"effort": 0.2}},
    }


def backwards(settings):
    """Return the settings with every mapping and every list of names reversed."""
    if isinstance(settings, dict):
        return {key: backwards(value) for key, value in reversed(settings.items())}
    is_names = isinstance(settings, list) and isinstance(settings[0], str)
    return settings[::-1] if is_names else settings


def near_results(folder, study):
    """Run the study as far as its plans, and return the tables of the two near islands."""
    snakemake(folder, study, "results/coast/plans/strict.gpkg")
    layers = {"plans": ["farms", "points", "islands"], "wakes": ["chosen"]}
    return [
        geopackage.read(folder / f"results/coast/{kind}/strict.gpkg", name)
        .query("island in @NEAR")
        .reset_index(drop=True)
        for kind, names in layers.items()
        for name in names
    ]


def test_reversing_every_list_and_replacing_a_distant_island_changes_no_plan(tmp_path):
    first, second = tmp_path / "first", tmp_path / "second"
    first.mkdir()
    study = study_in(first)
    shutil.copytree(first, second)
    for name in ("towns.csv", "substations.csv"):
        pd.read_csv(first / name)[::-1].to_csv(second / name, index=False)
    changed = backwards(study)
    del changed["islands"]["far"]
    changed["islands"]["inland"] = {"bbox": [-9.9, 41.2, -9.8, 41.4], "demand_gwh": 10}

    expected = near_results(first, study)
    assert expected[0].groupby(["island", "scenario"]).ngroups == 6
    for before, after in zip(expected, near_results(second, changed), strict=True):
        pd.testing.assert_frame_equal(before, after, check_exact=True)
