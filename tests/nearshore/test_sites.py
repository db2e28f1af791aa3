"""Through the workflow: a round island in the abyss, whose lee a coarse hindcast does not know."""

import shutil

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
import xarray as xr

import swellsite
from harness import planned, snakemake
from made_up import save, stormy, vectors, years
from shores import KM, bed, place
from swellsite.nearshore.site_states import SiteStates
from swellsite.store import netcdf
from swellsite.study.documents import merged
from swellsite.study.settings.method import Method

pytestmark = pytest.mark.slow

TIMES = years(2001, 2002, "6h")
ISLAND = "islands/round"
FARMS = f"results/lee/{ISLAND}/strict/farms.gpkg"


def slope(x, y):
    out = np.hypot(x, y) - 5
    return np.where(out < 3, 60 * out, 180 + 900 * (out - 3)).clip(max=3000)


def round_island(folder):
    waves = stormy(TIMES, *place([-25, 25], [-25, 25]))
    save(waves, folder / "waves.nc")
    save(bed(slope, 70, 0.5).to_dataset(name="elevation"), folder / "depths.nc")
    vectors(folder / "land.gpkg", [shapely.Point(0, 0).buffer(5 / KM)])
    vectors(folder / "park.gpkg", [shapely.box(0, 0.05, 0.1, 0.1)])
    return {
        "name": "lee",
        "waves": {"source": "files", "paths": ["waves.nc"]},
        "land": {"path": "land.gpkg"},
        "bathymetry": {"path": "depths.nc"},
        "islands": {"round": {"bbox": [-0.1, -0.1, 0.1, 0.1], "demand_gwh": 20}},
        "wecs": ["pelamis_750"],
        "restrictions": {"park": {"path": "park.gpkg"}},
    }


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lee")
    names = [f"{ISLAND}/strict/farm_output.nc", f"{ISLAND}/nearshore/scatter.nc"]
    names += ["tables/site_yields.csv"]
    snakemake(folder, study := round_island(folder), *(f"results/lee/{name}" for name in names))
    return folder, study


@pytest.fixture(scope="module")
def results(study):
    return study[0] / "results/lee"


@pytest.fixture(scope="module")
def sites(results):
    return xr.load_dataset(results / ISLAND / "nearshore.nc")


@pytest.fixture(scope="module")
def farms(results):
    return gpd.read_file(results / ISLAND / "strict/farms.gpkg", layer="farms").set_index("site")


def series_at(results, site):
    """A site's own sea states, as a user's record."""
    paths, rays = sorted(results.glob("power/states_*")), results / ISLAND / "nearshore/rays.nc"
    cells = netcdf.read(results / "power/cells.nc")
    states = SiteStates("round", paths, cells, rays, None, Method())
    (own,) = states.series(np.flatnonzero(states.names == site), ["hs", "te", "tp", "direction"])
    return xr.Dataset({name: ("time", v) for name, v in own.waves.items()}, {"time": TIMES})


def test_the_lee_is_sheltered_and_the_farms_know_it(sites, farms):
    share = sites["power_share"]
    assert share[np.argmin(sites.lon.values)] > 0.85
    assert share[np.argmax(sites.lon.values)] < 0.4
    np.testing.assert_array_equal(farms.power_annual, sites["power_annual"].sel(site=farms.index))
    assert farms.aep.nunique() == len(farms) > 8
    assert sites.lon.sel(site=farms.aep.idxmax()) < 0 < sites.lon.sel(site=farms.aep.idxmin())
    by_sector = sites["power_by_sector"]
    np.testing.assert_allclose(by_sector.sum("sector"), sites["power_annual"], rtol=1e-4)
    assert sites["power_offshore_by_sector"].sum("site").idxmax() == 270


def test_the_lattice_equals_the_function_at_its_points(study, sites):
    some = sites.isel(point=np.flatnonzero(sites["point_depth"] > 20)[::15])
    waves, depths = (xr.load_dataset(study[0] / name) for name in ("waves.nc", "depths.nc"))
    found = swellsite.nearshore_waves(waves, depths["elevation"], some.point_lon, some.point_lat)
    power = swellsite.wave_power(found["hs"], found["te"], found["depth"]).mean("time")
    assert np.abs(some["point_power"].values - power.values).max() < 0.03 * power.max()


def test_a_site_has_the_indicators_yields_and_output_of_its_own_series(results, sites, farms):
    name = farms.aep.idxmin()
    series, site = series_at(results, name), sites.sel(site=name)
    plain = swellsite.resource(series, depth=site["depth"].item()).squeeze()
    for indicator in ("power_annual", "hs_p95", "hs100", "direction_mean", "accessibility", "nww"):
        assert site[indicator].item() == pytest.approx(plain[indicator].item(), rel=1e-4), indicator
    yields, farm = swellsite.yields(series, "pelamis_750"), farms.loc[name]
    assert farm.aep == pytest.approx(yields["aep_optimised"].item(), rel=1e-4)
    assert farm.rated_power == pytest.approx(yields["rated_power_optimised"].item())
    table = pd.read_csv(results / "tables/site_yields.csv", index_col="site")
    assert table["aep"][name] == pytest.approx(yields["aep"].item(), rel=1e-4)

    output = xr.load_dataset(results / ISLAND / "strict/farm_output.nc")["generators_t_p_max_pu"]
    mean = output.sel(generators_t_p_max_pu_i=name).mean().item()
    assert mean == pytest.approx(farm.capacity_factor, rel=5e-3)
    scatter = xr.load_dataset(results / ISLAND / "nearshore/scatter.nc").sel(site=name)
    assert scatter["energy"].sum() == pytest.approx(site["energy_annual"].item() / 1000, rel=1e-3)


def test_no_job_met_a_python_warning(results):
    assert not [log for log in results.glob("logs/**/*.log") if "Warning:" in log.read_text()]


@pytest.mark.parametrize(
    ("change", "traced", "derived"),
    [
        ({"restrictions": {"park": {"buffer_m": 50}}, "wecs": ["rm3_286"]}, 0, 0),
        ({"waves": {"years": [2002, 2002]}, "method": {"nearshore": {"gamma": 2}}}, 0, 1),
        ({"method": {"nearshore": {"points_per_side": 2}}}, 1, 1),
        ({"method": {"nearshore": {"bottom_friction": 0}}}, 1, 1),
        ({"bathymetry": {"positive": "up"}}, 1, 1),
    ],
    ids=["restriction and converter", "years and spectrum", "lattice", "friction", "bathymetry"],
)
def test_rays_are_traced_again_only_for_what_moves_them(study, change, traced, derived):
    jobs = planned(study[0], merged(study[1], change), FARMS)
    assert (jobs["rays"], jobs["site_kpis"]) == (traced, derived)


def test_cells_from_a_release_that_kept_no_records_are_remade(study, tmp_path):
    """They may lack their sites' positions and neighbours."""
    unrecorded = shutil.ignore_patterns(".snakemake", ".records")
    folder = shutil.copytree(study[0], tmp_path / "copy", ignore=unrecorded)
    jobs = planned(folder, study[1], f"results/lee/{ISLAND}/nearshore/kpis.nc")
    assert (jobs["cells"], jobs["power"], jobs["site_kpis"]) == (1, 2, 1)


def test_one_offshore_station_is_enough_and_a_buoy_corrects_yields_and_extremes(tmp_path):
    study = round_island(tmp_path)
    offshore = stormy(TIMES, [0], [0]).squeeze(drop=True)
    offshore.to_dataframe().to_csv(tmp_path / "offshore.csv")
    lon, lat = map(float, place(-9, 0))
    station = {"name": "offshore", "paths": ["offshore.csv"], "lon": -0.4, "lat": 0}
    study |= {"waves": {"source": "files", "stations": [station]}}
    study |= {"method": {"nearshore": {"mode": "always"}}}
    del study["land"]

    def run(study):
        snakemake(tmp_path, study, FARMS)
        sites = xr.load_dataset(tmp_path / "results/lee" / ISLAND / "nearshore.nc")
        return sites, gpd.read_file(tmp_path / FARMS, layer="farms").set_index("site")

    before, farms = run(study)
    assert before["power_share"].min() < 0.4 < 0.85 < before["power_share"].max()
    depths = xr.load_dataset(tmp_path / "depths.nc")["elevation"]
    at_buoy = swellsite.nearshore_waves(offshore, depths, lon, lat).isel(point=0, drop=True)
    at_buoy.assign(hs=1.2 * at_buoy.hs).to_dataframe()[["hs", "tp"]].to_csv(tmp_path / "buoy.csv")
    study["buoys"] = [{"name": "inshore", "paths": ["buoy.csv"], "lon": lon, "lat": lat}]
    study["method"]["nearshore"]["correction"] = {"by_buoys": True, "distance_km": 500}
    after, corrected = run(study)
    deep = before["depth"] > 40
    for name, factor in {"hs_mean": 1.2, "hs100": 1.2, "power_annual": 1.44}.items():
        np.testing.assert_allclose(after[name][deep], factor * before[name][deep], rtol=0.01)
    assert corrected.aep.max() > 1.1 * farms.aep.max()
