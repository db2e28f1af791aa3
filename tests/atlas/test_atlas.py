"""The atlas in a browser, and the other ways in which results leave a study."""

import io
import re
import shutil
import subprocess
import sys
from base64 import b64decode

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import xarray as xr
import yaml
from matplotlib import colormaps
from PIL import Image

import made_up
import swellsite
from browser import LAPTOP, PHONE, assert_usable, facts, number, opened, show
from harness import assert_cf, assert_same_result, planned, snakemake
from manual import blocks
from swellsite.core.titles import starred
from swellsite.study.documents import merged

pytestmark = pytest.mark.slow

MARKUP, FORMULA = "</script><img src=x onerror=alert(1)>", "=1+SUM(A1)"
SOUTH = "Ilha do Sul"


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("atlas")
    study = made_up.coast(folder)
    towns = folder / "towns.csv"
    towns.write_text(towns.read_text().replace("Capital", MARKUP).replace("Port", FORMULA))
    del study["demand"]["substations"]
    snakemake(folder, study)
    return folder, study


@pytest.fixture(scope="module")
def results(study):
    return study[0] / "results/coast"


@pytest.fixture(scope="module")
def page(results):
    with opened(results / "atlas.html") as page:
        yield page


def choose(page, restrictions, scenario):
    page.select_option("#island", "")
    page.select_option("#restrictions", restrictions)
    page.select_option("#scenario", scenario)


def cells(page, table):
    rows = page.locator(f"#{table} tbody tr:visible").all()
    return [row.locator("td").all_inner_texts() for row in rows]


@pytest.mark.parametrize(
    ("change", "redrawn"),
    [
        ({"method": {"cost": {"capital_per_kw": 5}}}, {"converter_map"}),
        ({"islands": {"north": {"demand_gwh": 5}}}, {"demand_map"}),
        ({"method": {"demand": {"order": "lcoe"}}}, {"demand_map"}),
    ],
)
def test_a_change_redraws_just_the_maps_that_show_it(study, change, redrawn, tmp_path):
    folder = shutil.copytree(study[0], tmp_path / "copy")  # a dry run rewrites the study file
    maps = {"farm_map", "converter_map", "converter_figures", "demand_map", "plan_map"}
    assert maps & set(planned(folder, merged(study[1], change))) == redrawn | {"plan_map"}


def test_a_restriction_tells_its_features_name(page):
    choose(page, "strict", "island")
    show(page, "restrictions")
    page.locator("#map .restricted").first.dispatch_event("mouseover")
    assert page.inner_text(".leaflet-tooltip:has-text('Marine')") == "Marine Park (reserve)"
    show(page, "plan")


def test_it_opens_on_the_plan_and_says_what_to_build(page, results):
    box = page.locator("#map").bounding_box()
    assert box["width"] == page.viewport_size["width"] and box["y"] < 150
    assert page.get_attribute("#map", "data-layer") == "plan"
    assert page.locator("#layer option").count() <= 8
    assert page.locator("#map .contour").count() and page.locator("#map .buffer").count()
    page.select_option("#island", "north")
    path = results / "islands/north/strict/island.gpkg"
    plan, said = (
        gpd.read_file(path, layer="plan_summary").iloc[0],
        page.inner_text(".story:visible"),
    )
    assert f"{plan.share_covered_hourly:.0%} hour by hour" in said
    assert f"Each kWh costs {plan.lcoe:.2f} EUR, or {plan.lcoe_used:.2f}" in said
    assert re.search(r"lies \d+ km (north|south|east|west)\S* of ", said)
    assert f"{plan.used_gwh:,.3g} GWh" in page.inner_text("#waterfall").split("Used")[1]
    assert page.locator("#weeks figure").count() == 2


def test_the_keyboard_steps_through_the_plan_and_opens_a_site(page, results):
    page.select_option("#island", "north")
    curve = gpd.read_file(results / "islands/north/strict/island.gpkg", layer="plan_curve")
    for key, row in (("Home", 0), ("End", -1)):
        page.press("#share", key)
        devices = curve.devices.iloc[row]
        page.wait_for_selector(f"#built:has-text('{devices if devices > 1 else 'One'} device')")
        built = page.locator("#map path[data-island='north'][stroke-width='1.6']")
        assert built.count() == curve.farms.iloc[row]
    page.press("#answer tr:visible .site", "Enter")
    assert page.evaluate("document.activeElement.id") == "panel"
    assert_usable(page)
    page.keyboard.press("Escape")
    assert page.is_hidden("#panel")


def test_no_table_is_wider_than_a_printed_page(page):
    page.set_viewport_size({"width": 688, "height": 1000})  # A4 within its margins
    page.emulate_media(media="print")
    page.dispatch_event("body", "beforeprint")
    widest = page.evaluate("document.documentElement.scrollWidth")
    page.emulate_media(media="screen")
    page.set_viewport_size(LAPTOP)
    page.dispatch_event("body", "afterprint")
    assert widest <= 688


@pytest.mark.parametrize(
    ("restrictions", "scenario", "layer"),
    [("flexible", "community", "power_annual"), ("strict", "island", "farms")],
)
def test_a_clicked_site_shows_its_numbers(page, results, restrictions, scenario, layer):
    choose(page, restrictions, scenario)
    show(page, layer)
    folder = results / "islands/north" / restrictions
    farm = gpd.read_file(folder / f"{scenario}.gpkg", layer="farms").query("rank_net == 2").iloc[0]
    page.dispatch_event(f"#map path[data-island='north'][data-site='{farm.site}']", "click")
    shown = facts(page)
    assert shown["Converter"] == starred(farm.wec, farm.estimated)
    rating = f"{farm.rated_power:,.0f}, cut from {farm.rated_power_nominal:,.0f}"
    assert shown["Generator, kW"] == rating
    assert shown["Serves"].lower().startswith(farm.demand_point_net.lower())
    for words, value, decimals in (
        ("Devices", farm.n_devices, 0),
        ("Capacity, MW", farm.capacity_mw, 1),
        ("Energy, GWh a year", farm.aep_farm / 1000, 2),
        ("Capacity factor", 100 * farm.capacity_factor, 1),
        ("LCoE, EUR/kWh, generic costs", farm.lcoe_net, 2),
        ("Wave power, kW/m", farm.power_annual, 1),
        ("Free area, km²", farm.free_km2, 1),
    ):
        first = number(shown[words].split()[0])
        assert first == pytest.approx(value, abs=0.51 * 10**-decimals), words
    assert shown["Capacity, MW"].endswith(f"(nominal {farm.capacity_nominal_mw:,.1f})")

    months = [number(text) for text in page.locator("#monthly .value").all_text_contents()]
    assert sum(months) == pytest.approx(farm.aep_farm / 1000, rel=0.005)
    assert months[0] > months[6]
    own = gpd.read_file(folder / "farms.gpkg", layer="candidates").query("site == @farm.site")
    own = own.loc[(own.capacity_factor_optimised * own.aep_farm_optimised).nlargest(9).index]
    expected = [[starred(row.wec, row.estimated), f"{row.n_devices:,}"] for row in own.itertuples()]
    assert [row[:2] for row in cells(page, "ranking")] == expected
    petals = page.eval_on_selector_all("#rose polygon", "all => all.map(p => p.points[2].x)")
    assert min(petals) < -40 < max(petals) < 5  # the waves come from the west
    site = xr.load_dataset(results / "islands/north/nearshore.nc").sel(site=farm.site)
    share = number(shown["Share of the offshore power"])
    assert share == pytest.approx(100 * site["power_share"].item(), abs=0.51)
    assert page.locator("#exposure polygon").count() > 3


def test_a_site_of_the_plan_shows_what_to_build(page, results):
    choose(page, "strict", "island")
    page.click("#answer tr:visible .site")
    farm = gpd.read_file(results / "islands/north/strict/island.gpkg", layer="plan").iloc[0]
    shown = facts(page)
    assert shown["To build"] == f"{farm.n_devices} × {starred(farm.wec, farm.estimated)}"
    assert shown["Lost to shading"] == f"{farm.shading_loss:.1%}"
    assert number(shown["Net LCoE, EUR/kWh, generic costs"]) == round(farm.lcoe, 2)


def test_the_scenarios_change_the_map_and_the_answer(page, results):
    demand = pd.read_csv(results / "tables/demand.csv").query("basis == 'net'")
    plans, counts = pd.read_csv(results / "tables/plan_summary.csv"), set()
    for (restrictions, scenario), rows in demand.groupby(["restrictions", "scenario"]):
        choose(page, restrictions, scenario)
        show(page, "free")
        show(page, "farms")
        paths = results.glob(f"islands/*/{restrictions}/sites.gpkg")
        counts.add(count := sum(len(gpd.read_file(path, layer="sites")) for path in paths))
        assert page.locator("#map path[data-site]").count() == count
        assert page.locator("#map path[stroke-width='1.6']").count() == rows.farms_needed.sum()
        answer = cells(page, "answer")
        assert [row[0].rstrip("*") for row in answer] == ["North", SOUTH]
        plan = plans[(plans.restrictions == restrictions) & (plans.scenario == scenario)]
        shares = [number(row[7]) for row in answer]
        assert shares == pytest.approx(list(100 * plan.share_covered), abs=0.051)
        show(page, "plan")
        assert page.locator("#map path[stroke-width='1.6']").count() == plan.farms.sum()
        short = page.locator("p:visible", has_text="falls short of its target")
        assert short.count() == plan.stopped_by.notna().any()
    assert len(counts) == 2


def test_every_layer_draws_and_has_a_legend(page):
    show(page, "hs_p95")
    assert not [text for text in page.locator("#layer option").all_inner_texts() if "_" in text]
    names = page.eval_on_selector_all("#layer option", "all => all.map(option => option.value)")
    assert {"farms", "best", "free", "restrictions", "potential", "wedi", "hs_p95"} < set(names)
    assert {"nearshore", "site_potential"} < set(names)
    for name in names:
        show(page, name)
        assert page.inner_text("#legend").strip(), name


def test_an_indicators_pixels_are_its_cells(page, results):
    show(page, "power_annual")
    source = page.get_attribute("#map img.leaflet-image-layer", "src")
    pixels = np.array(Image.open(io.BytesIO(b64decode(source.split(",")[1]))))[::-1]
    power = xr.load_dataset(results / "resource.nc")["power_annual"].values
    share = (power - np.nanmin(power)) / (np.nanmax(power) - np.nanmin(power))
    np.testing.assert_allclose(pixels, 255 * colormaps["viridis"](share), atol=5)


def test_tables_sort_and_export_and_names_stay_text(page, results):
    choose(page, "strict", "community")
    page.click("#listed summary")
    page.click("#shortlist th:has-text('GWh a year')")
    energy = [number(row[9]) for row in cells(page, "shortlist")]
    assert energy == sorted(energy, reverse=True)
    assert {MARKUP, FORMULA} <= {row[15] for row in cells(page, "shortlist")}
    assert page.locator("img[src='x']").count() == 0

    with page.expect_download() as download:
        page.click(".export[data-table='shortlist']")
    saved = pd.read_csv(download.value.path())
    listed = pd.read_csv(results / "tables/shortlist.csv")
    listed = listed.query("restrictions == 'strict' and scenario == 'community'")
    assert list(saved["GWh a year"]) == pytest.approx(sorted(listed.energy_gwh, reverse=True))
    assert saved.estimated.sum() == listed.estimated.sum()
    for names in (saved["Serves"], listed["demand_point"]):
        assert {MARKUP, f"'{FORMULA}"} <= set(names)


def test_the_notes_say_what_was_assumed_or_left_out(results):
    atlas = (results / "atlas.html").read_text()
    assert "under 10 complete years" in atlas
    assert "left out: Inland" in atlas
    assert "Set method.demand.co2_kg_per_kwh for this coast" in atlas
    assert "Demand was taken as flat. Other renewables were taken as flat." in atlas
    assert "Demonstration" not in atlas
    for log in results.glob("logs/**/*.log"):
        assert "Warning:" not in log.read_text(), log


def test_nothing_is_wider_than_a_phone(page):
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_netcdf_results_pass_the_cf_checker(results):
    one_of_each = {path.name.split("_20")[0]: path for path in sorted(results.rglob("*.nc"))}
    del one_of_each["kpis.nc"]  # slow to check, and resource.nc has all its variables
    for same_form in ("community_plan.nc", "wavepiston_24.nc"):
        del one_of_each[same_form]
    assert len(one_of_each) > 11
    assert_cf(one_of_each.values())


def test_a_finished_study_still_ends_with_its_answer(study):
    run = [sys.executable, "-c", "import swellsite.cli as c; exit(c.main())", "run", "study.yaml"]
    done = subprocess.run(run, cwd=study[0], capture_output=True, text=True, check=True)
    assert not done.stderr
    assert (
        done.stdout.count("The plan: what to build")
        == done.stdout.count("results/coast/atlas.html")
        == 1
    )


def test_as_a_module_it_gives_the_same_resource(study, results, tmp_path):
    (tmp_path / "Snakefile").write_text(dict(blocks("python.md"))["snakemake"])
    workflow = {"mine": "not Swellsite's", "swellsite": made_up.coast(tmp_path)}
    (tmp_path / "my-workflow.yaml").write_text(yaml.safe_dump(workflow, sort_keys=False))
    words = [sys.executable, "-m", "snakemake", "copy.nc", "--cores", "2"]
    done = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-2000:]
    assert_same_result(tmp_path / "copy.nc", results / "resource.nc")


def test_the_functions_give_the_workflows_numbers(study, results):
    expected = xr.load_dataset(results / "resource.nc")
    with xr.open_mfdataset(sorted(study[0].glob("waves_*.nc"))) as waves:
        depth = expected["depth"].rename(lon="longitude", lat="latitude")
        xr.testing.assert_allclose(swellsite.resource(waves, depth=depth), expected, rtol=1e-5)
        found = swellsite.yields(waves, "wavepiston_24")
    stored = xr.load_dataset(results / "islands/north/wecs/wavepiston_24.nc")
    for name in ("aep", "rated_power_optimised"):
        np.testing.assert_allclose(found[name].sel(lon=stored.lon, lat=stored.lat), stored[name])
    assert found.estimated == "true"
