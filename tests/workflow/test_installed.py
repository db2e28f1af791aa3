"""The manual's walk-through, with the built wheel in a clean environment."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import geopandas as gpd
import pandas as pd
import pyogrio
import pytest
import yaml
from PIL import Image

import made_up
from audit import audit
from browser import opened
from harness import ROOT
from manual import blocks
from swellsite.core.titles import proper
from swellsite.store import netcdf

pytestmark = pytest.mark.slow


def as_shell(language, text):
    if language == "sh":
        return text
    arrow = ">>" if "continued" in text.splitlines()[0] else ">"
    return f"printf %s {shlex.quote(text)} {arrow} study.yaml\n"


@pytest.fixture(scope="module")
def walked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("newcomer")
    build = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", ROOT]
    subprocess.run(build, cwd=folder, check=True, capture_output=True)
    (wheel,) = folder.glob("*.whl")
    (folder / "my-coast").mkdir()
    made_up.coast(folder / "my-coast")
    script = "".join(as_shell(*block) for block in blocks("walkthrough.md"))
    # The tested versions, compiled only as far as they are used.
    install = "--quiet --no-compile --constraint "
    install += shlex.quote(str(ROOT / "envs/requirements-test.txt"))
    pip = "uv pip" if Path(sys.executable).with_name("uv").exists() else "pip"  # as CI has it
    as_in_the_manual = 'pip install --prefer-binary "./swellsite'
    assert as_in_the_manual in script
    script = script.replace(as_in_the_manual, f'{pip} install {install} "./{wheel.name}')
    # Three of the demo's ten years and five of its converters, to save some minutes.
    less = "'waves={years: [2010, 2012]}' "
    less += "'wecs=[wave_dragon_7000, weptos_8, pelamis_750, rm3_286, aquabuoy_250]'"
    script = script.replace("run --cores 2", f"run --cores 2 --config {less} 2>progress.txt")
    env = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    env["PATH"] = os.pathsep.join([os.path.dirname(sys.executable), env["PATH"]])  # noqa: PTH120
    done = subprocess.run(
        ["bash", "-e", "-c", script], cwd=folder, env=env, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr[-3000:]
    return folder, done.stdout


def test_the_demo_runs_from_an_empty_folder_and_ends_with_its_answer(walked):
    folder, said = walked
    results = folder / "demo/results/demo"
    ending = said[: said.index("The atlas is results/demo/atlas.html")]
    plans = pd.read_csv(results / "tables/plan_summary.csv")
    shown = plans.query("restrictions == 'strict' and scenario == 'island'")
    assert len(shown) == 7
    for row in shown.itertuples():
        (line,) = (line for line in ending.splitlines() if line.startswith(proper(row.island)))
        assert re.split(" {2,}", line)[2:4] == [f"{row.farms}", f"{row.devices:,}"]
        assert line.split()[-2:] == [f"{row.lcoe:.2f}", f"{row.lcoe_used:.2f}"]
    assert not plans.estimated.any()
    assert (plans.stopped_by.isna() == (plans.share_covered == 1)).all()
    assert "falls short of its target because of the cap on the LCoE: Tenerife" in ending
    assert "Canary Islands'" not in (results / "atlas.html").read_text().replace("&#39;", "'")
    study = yaml.safe_load((ROOT / "config/demo.yaml").read_text())
    assert not audit(results, study, "flexible", ROOT, "community")[0]
    assert "the waves are synthetic" in ending
    progress = (folder / "demo/progress.txt").read_text()
    assert "Reading the hindcast: " in progress
    assert len((progress + ending).splitlines()) <= 80


def test_the_demos_atlas_is_small_and_opens(walked):
    atlas = walked[0] / "demo/results/demo/atlas.html"
    assert atlas.stat().st_size < 10_000_000
    assert str(walked[0]) not in atlas.read_text()
    with opened(atlas) as page:
        assert page.locator("#answer tbody tr:visible").count() == 7
        assert "synthetic" in page.inner_text(".story:visible")
        page.click("#answer tr:visible .site")
        assert "synthetic" in page.inner_text("#panel")


def test_every_figure_is_there_as_png_and_pdf(walked):
    figures = walked[0] / "demo/results/demo/figures"
    names = {path.stem for path in figures.glob("*.png")}
    assert names == {path.stem for path in figures.glob("*.pdf")}
    assert {"indicators", "potential_free_areas", "generators", "converters_strict"} < names
    for name in names:
        assert Image.open(figures / f"{name}.png").info["synthetic"] == "true"
        pdf = (figures / f"{name}.pdf").read_bytes()
        assert b"the waves are synthetic" in pdf
        assert b"/Type3" not in pdf


def test_everything_says_that_it_is_a_demonstration(walked):
    results = walked[0] / "demo/results/demo"
    assert {netcdf.attributes(p)["synthetic"] for p in walked[0].glob("demo/re*/**/*.nc")} == {
        "true"
    }
    for path in results.rglob("*.gpkg"):
        assert pyogrio.read_info(path, layer=0)["dataset_metadata"]["synthetic"] == "true"
    assert [pd.read_csv(path).synthetic.all() for path in results.glob("tables/*")] == [True] * 18
    assert "the waves are synthetic" in (results / "atlas.html").read_text()
    points = gpd.read_file(
        results / "islands/el_hierro/strict/community.gpkg", layer="demand_points"
    )
    assert points.demand_gwh.sum() == pytest.approx(42.87, abs=0.001)
    assert points.net_demand_gwh.sum() == pytest.approx(19.62, abs=0.005)


def test_the_walk_ends_in_farms_and_a_report(walked):
    folder, said = walked
    assert (folder / "my-coast/peniche_land.gpkg").exists()
    assert said.count("The atlas is results/coast/atlas.html") == 2
    demand = pd.read_csv(folder / "my-coast/results/coast/tables/demand.csv")
    assert set(demand.scenario) == {"island", "community"}
    assert (demand.farms_needed > 0).all()
    report = (folder / "my-coast/report.html").read_text()
    for name in ("atlas.html", "farms_strict.png", "shortlist.csv"):
        assert name in report
