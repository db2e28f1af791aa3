"""The whole chain on a made-up straight coast, where areas and choices can be worked out."""

import copy
import json
import shutil

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
import pyproj
import pytest
import shapely
import xarray as xr

import made_up
import swellsite
from harness import ROOT, assert_same_result, planned, snakemake
from swellsite.study.documents import merged

pytestmark = pytest.mark.slow

SOUTH = "Ilha do Sul"
# The papers' method: each site has the waves of its cell and, without wakes, chooses alone.
CELL_LAYOUT = {"method": {"farms": {"layout": "cell"}, "nearshore": {"mode": "never"}}}
# The figures take most of a small run, and `atlas/test_atlas.py` draws them.
TABLES = ["areas", "yields", "demand", "hourly", "shortlist", "plan", "plan_summary", "losses"]
TARGETS = [f"results/coast/tables/{name}.csv" for name in TABLES]
AFTER_DEMAND = {"plan", "plan_output", "demand", "table"}
AFTER_FARMS = {"options", "study_means", "wakes", "farms", "farm_output"} | AFTER_DEMAND
AFTER_FARMS |= {"unpriced_farms", "unpriced_output"}


@pytest.fixture(scope="module")
def coast(tmp_path_factory):
    folder = tmp_path_factory.mktemp("a folder with spaces")
    study = made_up.coast(folder) | CELL_LAYOUT
    snakemake(folder, study, *TARGETS)
    return folder, study


@pytest.fixture
def results(coast):
    return coast[0] / "results/coast"


def km2(west, south, east, north):
    box = shapely.box(west, south, east, north).segmentize(0.001)
    return abs(pyproj.Geod(ellps="WGS84").geometry_area_perimeter(box)[0]) / 1e6


def test_areas_equal_their_closed_forms(results):
    areas = pd.read_csv(results / "tables/areas.csv").set_index(
        ["island", "restrictions", "depth_m"]
    )
    for depth in (50, 100, 200):
        west = -10 - depth / 1000
        usable, reserve = km2(west, 40.25, -10.02, 40.5), km2(max(west, -10.1), 40.3, -10.02, 40.4)
        north = areas.loc["north", "strict", depth]
        assert north["total_km2"] == pytest.approx(km2(west, 40.25, -10, 40.5), rel=1e-4)
        assert north["free_km2"] == pytest.approx(usable - reserve, rel=1e-4)
        assert areas.loc["north", "flexible", depth]["free_km2"] == pytest.approx(usable, rel=1e-4)
        cable = 0.4 * (depth - 20) / 1000 * 85.27  # km a degree of longitude at 40.1°N
        closed = km2(west, 40, -10.02, 40.25) - areas.loc[SOUTH, "strict", depth]["free_km2"]
        assert closed == pytest.approx(cable, rel=5e-3)


def test_no_site_belongs_to_two_islands(results):
    sites = pd.concat(
        gpd.read_file(p, layer="sites") for p in results.glob("islands/*/strict/sites.gpkg")
    )
    assert len(sites) > 30
    assert sites["site"].is_unique


def plain_figures(folder, lon, lat):
    """From the wave files, at the cell nearest a place: its waves, and Pelamis' kW in them."""
    years = [xr.load_dataset(path) for path in sorted(folder.glob("waves_*.nc"))]
    cell = (
        xr.concat(years, "time").sel(longitude=lon, latitude=lat, method="nearest").to_dataframe()
    )
    matrix = pd.read_csv(ROOT / "resources/wecs/pelamis_750.csv", index_col=0, comment="#")
    row, column = (
        np.floor(2 * v + 0.5 + 1e-6).astype(int) for v in (cell.VHM0 - 0.5, cell.VTM10 - 5)
    )
    kw = np.pad(matrix.to_numpy(), (0, 40))[row, column]
    return cell.assign(kw=kw)


def test_the_indices_of_two_sites_compare_as_their_raw_waves_do(coast, results):
    """A ratio between sites is free of the study's means, so the wave files alone give it."""
    files = sorted(results.glob("islands/*/strict/farms.gpkg"))
    c = pd.concat(gpd.read_file(path, layer="candidates") for path in files)
    pelamis = c.query("wec == 'pelamis_750'").drop_duplicates("cell_id")
    resource, mca, siwed = (
        xr.load_dataset(results / "resource.nc").stack(cell=["lat", "lon"]),
        [],
        [],
    )
    for cell in (resource.isel(cell=number) for number in pelamis.cell_id):
        raw = plain_figures(coast[0], cell.lon.item(), cell.lat.item())
        hs, monthly = raw.VHM0, raw.kw.groupby(raw.index.month).sum()
        power = swellsite.wave_power(hs.to_numpy(), raw.VTM10.to_numpy(), cell.depth.item())
        site = power.mean() * (power > 2).mean() * (hs < 1.5).mean() * hs.between(0.5, 4).mean()
        mca.append(site / cell.hs100.item() * monthly.sum() ** 2 / np.ptp(monthly))
        siwed.append(
            np.exp(-hs.std() / hs.mean()) * raw.kw.mean() / 750 * hs.max() / cell.hs30.item()
        )
    assert len(mca) > 2
    assert pelamis.mca.values / pelamis.mca.mean() == pytest.approx(mca / np.mean(mca), rel=0.02)
    assert pelamis.siwed.values == pytest.approx(siwed, rel=0.005)

    # The paper's Eq. 10: SIWED chooses the converters that the capacity factor does.
    choices = pd.concat(gpd.read_file(path, layer="choices") for path in files)
    by = choices.pivot_table("wec_single", ["site", "optimised"], "by", aggfunc="first")
    assert by.siwed.equals(by.capacity_factor)


def test_each_site_has_the_farm_with_the_best_edri(results):
    files = sorted(results.glob("islands/*/strict/farms.gpkg"))
    c, farms = (
        pd.concat([gpd.read_file(path, layer=layer) for path in files], ignore_index=True)
        for layer in ("candidates", "farms")
    )
    assert set(farms.wec) == {"pelamis_750", "wavepiston_24"}
    assert (farms.estimated == (farms.wec == "wavepiston_24")).all()
    for farm in farms.itertuples():
        rivals = c[c.site == farm.site].set_index("wec")
        edri = 1 / (rivals.capacity_factor_optimised * rivals.aep_optimised)
        assert (farm.wec, farm.wec_single) == ((edri / rivals.n_devices).idxmin(), edri.idxmin())
        assert farm.aep_farm == pytest.approx(farm.n_devices * rivals.aep_optimised[farm.wec])
        west, _, east, _ = farm.geometry.bounds
        if west > -10.05 or east < -10.15:
            assert "pelamis_750" not in rivals.index  # it needs 50 to 150 m


def test_every_plan_meets_its_target_or_says_why_and_accounts_for_its_energy(results):
    plans, farms, losses = (
        pd.read_csv(results / f"tables/{name}.csv")
        .set_index(["island", "restrictions", "scenario"])
        .sort_index()
        for name in ("plan_summary", "plan", "losses")
    )
    assert len(plans) == 2 * 2 * 3
    assert 0 < plans.stopped_by.notna().sum() < len(plans)
    for key, plan in plans.iterrows():
        own, steps = farms.loc[key], losses.loc[key]
        spare = own.net_mwh.sum() - 1000 * plan.net_demand_gwh
        assert spare < (own.net_mwh / own.n_devices).max()
        assert (spare < 0) == (plan.stopped_by == "a lack of room")
        assert plan.bound <= plan.yearly_cost
        assert plan.papers_net_gwh < plan.net_gwh or plan.yearly_cost <= plan.papers_yearly_cost
        assert steps.left_gwh.iloc[0] - steps.loss_gwh.sum() == pytest.approx(plan.used_gwh)
        assert steps.left_gwh.iloc[-2] == pytest.approx(own.net_mwh.sum() / 1000)
        assert plan.co2_avoided_t == pytest.approx(776 * plan.used_gwh)
        assert plan.p90_gwh < plan.p90_lifetime_gwh < plan.net_gwh


def test_each_site_has_the_yield_of_its_nearest_wet_cell(results):
    path = results / "islands/north/strict/farms.gpkg"
    yields = xr.load_dataset(results / "islands/north/wecs/pelamis_750.nc")
    farms = gpd.read_file(path, layer="farms")
    for farm in farms[farms.wec == "pelamis_750"].itertuples():
        centre = farm.geometry.centroid
        nearest = np.hypot((yields.lon - centre.x) * 0.763, yields.lat - centre.y).argmin("cell")
        assert farm.aep == yields["aep_optimised"][nearest]
    devices = gpd.read_file(path, layer="devices").sjoin(farms, predicate="within")
    assert (devices.site_left == devices.site_right).sum() == farms.n_devices.sum()


def test_the_three_demand_scenarios(results):
    def points(scenario):
        found = gpd.read_file(
            results / f"islands/north/strict/{scenario}.gpkg", layer="demand_points"
        )
        return found.set_index("name")[["demand_gwh", "net_demand_gwh"]].round(2).T.to_dict("list")

    assert points("island") == {"north": [1000, 895.88]}
    assert points("community") == {"Capital": [1565.67, 1465.67], "Village": [4.12, 0]}
    assert points("grid") == {"A": [1569.79, 1465.67]}

    table = pd.read_csv(results / "tables/demand.csv")
    assert len(table) == 2 * 2 * 3 * 2
    south = table.query(
        "island == @SOUTH and scenario == 'island' and restrictions == 'strict'"
    ).iloc[0]
    farms = gpd.read_file(results / f"islands/{SOUTH}/strict/farms.gpkg", layer="farms")
    assert south.farms_needed == len(farms)
    assert south.share_covered == pytest.approx(farms.aep_farm.sum() / 1000 / 100000)
    assert not south.thermal_replaceable


def test_costs_confidence_and_output_agree_with_the_yields(results):
    farms = gpd.read_file(results / "islands/north/strict/grid.gpkg", layer="farms").set_index(
        "site"
    )
    network = xr.load_dataset(results / "islands/north/strict/farm_output.nc")
    shortlist = pd.read_csv(results / "tables/shortlist.csv")
    listed = shortlist.query(
        "island == 'north' and restrictions == 'strict' and scenario == 'grid'"
    )
    assert listed["rank"].tolist() == list(range(1, max(10, farms.needed_net.sum()) + 1))
    assert listed["site"].tolist() == farms.erdi_net.nlargest(len(listed)).index.tolist()
    for row in listed.itertuples():
        farm = farms.loc[row.site]
        yields = xr.load_dataset(results / f"islands/north/wecs/{row.wec}.nc")
        yearly = yields["aep_yearly_optimised"].values[:, yields["cell_id"] == farm.cell_id]
        assert row.p90_gwh == pytest.approx(np.percentile(yearly, 10) * row.devices / 1000)
        per_unit = network["generators_t_p_max_pu"].sel(generators_t_p_max_pu_i=row.site)
        assert per_unit.mean().item() == pytest.approx(row.capacity_factor, rel=2e-3)
        km = pyproj.Geod(ellps="WGS84").inv(row.lon, row.lat, -9.9, 40.4)[2] / 1000
        assert (row.distance_km, row.lcoe) == pytest.approx((km, farm.lcoe_net))

    hourly = pd.read_csv(results / "tables/hourly.csv")
    assert (hourly.hourly_share_met <= hourly.annual_share_met + 1e-9).all()
    flat = hourly.query(
        "island == 'north' and restrictions == 'strict' and scenario == 'island'"
    ).iloc[0]
    chosen = gpd.read_file(results / "islands/north/strict/island.gpkg", layer="farms").query(
        "needed"
    )
    mw = network["generators_t_p_max_pu"].sel(
        generators_t_p_max_pu_i=list(chosen.site)
    ) @ xr.DataArray(chosen.capacity_mw.values, dims="generators_t_p_max_pu_i")
    assert flat.hourly_share_met == pytest.approx(
        (mw / (1e6 / 8766)).clip(max=1).mean().item(), rel=1e-5
    )


def test_every_result_opens_and_records_how_it_was_made(results):
    for path in results.rglob("*.nc"):
        assert xr.load_dataset(path).attrs["format_version"] == "2"
    for path in results.rglob("*.gpkg"):
        info = pyogrio.read_info(path, layer=0)
        assert info["crs"] == ("EPSG:4326" if info["geometry_type"] else None)
        assert info["dataset_metadata"]["synthetic"] == "false"
    attrs = xr.load_dataset(results / "resource.nc").attrs
    assert "waves_2002.nc" in json.loads(attrs["sources"])
    assert json.loads(attrs["settings"])["method"]["physics"]["density"] == 1025
    for wec, estimated in (("pelamis_750", "false"), ("wavepiston_24", "true")):
        assert xr.load_dataset(results / f"islands/north/wecs/{wec}.nc").estimated == estimated


def test_no_job_met_a_python_warning(results):
    for log in results.glob("logs/**/*.log"):
        assert "Warning:" not in log.read_text(), log


def test_a_second_run_does_nothing(coast):
    assert "Nothing to be done" in snakemake(*coast, *TARGETS)


def test_one_converter_or_island_built_alone_equals_the_full_run(coast, results, tmp_path):
    study = made_up.coast(tmp_path) | CELL_LAYOUT
    alone = tmp_path / "results/coast"
    snakemake(tmp_path, study, "results/coast/islands/north/wecs/pelamis_750.nc")
    assert [path.name for path in alone.glob("islands/*/wecs/*")] == ["pelamis_750.nc"]
    snakemake(tmp_path, study, "results/coast/islands/north/strict/grid.gpkg")
    assert not list(alone.glob(f"islands/{SOUTH}/*/farms.gpkg"))
    for name in (
        "wecs/pelamis_750.nc",
        "strict/sites.gpkg",
        "strict/farms.gpkg",
        "strict/grid.gpkg",
    ):
        assert_same_result(alone / "islands/north" / name, results / "islands/north" / name)


@pytest.mark.parametrize(
    ("change", "rules", "counts"),
    [
        (
            {"wecs": ["pelamis_750", "wavepiston_24", "rm3_286"]},
            {"wec", "yield_table", "responses"} | AFTER_FARMS,
            {"wec": 2},
        ),
        ({"method": {"weights": {"sip": 1}}}, {"classify"} | AFTER_FARMS, {"classify": 1}),
        ({"restrictions": {"reserve": {"buffer_m": 50}}}, {"sites"} | AFTER_FARMS, {"sites": 2}),
        ({"islands": {"north": {"demand_gwh": 5}}}, AFTER_DEMAND, {"plan": 2}),
        (
            {"method": {"cost": {"capital_per_kw": 5}}},
            {"farms", "farm_output"} | AFTER_DEMAND,
            {"plan": 2},
        ),
    ],
    ids=["converter", "weight", "restriction", "demand", "cost"],
)
def test_a_change_reruns_what_depends_on_it_and_never_the_hindcast(coast, change, rules, counts):
    folder, study = coast
    jobs = planned(folder, merged(study, change), *TARGETS)
    assert set(jobs) == rules
    assert {rule: jobs[rule] for rule in counts} == counts


def test_edited_files_rerun_what_reads_them_and_one_more_year_reads_one(coast, tmp_path):
    folder, study = shutil.copytree(coast[0], tmp_path / "copy"), copy.deepcopy(coast[1])
    for suffix in ("csv", "yaml"):
        shutil.copy(ROOT / f"resources/wecs/pelamis_750.{suffix}", folder)
    study["wecs"][0] = "pelamis_750.yaml"
    target = "results/coast/islands/north/wecs/pelamis_750.nc"
    snakemake(folder, study, target)
    before = xr.load_dataset(folder / target)["aep"]
    matrix = folder / "pelamis_750.csv"
    matrix.write_text(matrix.read_text().replace(",153,", ",253,"))
    assert planned(folder, study, target) == {"wec": 1}
    snakemake(folder, study, target)
    assert (xr.load_dataset(folder / target)["aep"] > before).all()

    made_up.vectors(folder / "reserve.gpkg", [shapely.box(-10.2, 40.3, -9.9, 40.4)])
    (folder / "towns.csv").write_text("name,lon,lat,population\nCapital,-9.95,40.45,5\n")
    jobs = planned(folder, study, *TARGETS)
    assert (jobs["sites"], jobs["places"], jobs["power"]) == (2, 1, 0)

    earlier = xr.load_dataset(folder / "waves_2001.nc")
    made_up.save(
        earlier.assign_coords(time=made_up.years(1999, 1999, "6h")), folder / "waves_1999.nc"
    )
    assert planned(folder, study, *TARGETS)["power"] == 1


def test_without_land_the_zero_contour_can_be_the_coast(tmp_path):
    study = made_up.coast(tmp_path)
    del study["land"]
    assert "shelf" not in planned(tmp_path, study)
    study["bathymetry"]["as_coast"] = True
    snakemake(tmp_path, study, "results/coast/islands/north/strict/sites.gpkg")
    land = gpd.read_file(tmp_path / "results/coast/geography.gpkg", layer="land")
    assert land.total_bounds[0] == pytest.approx(-10, abs=1e-3)


def test_a_bad_study_stops_before_any_job(coast):
    folder, study = coast
    said = snakemake(folder, merged(study, {"method": {"wieghts": {}}}), fails=True)
    assert "study.yaml: method.wieghts is not a known key. Did you mean weights?" in said
    assert "Traceback" not in said
    assert "Building DAG" not in said
