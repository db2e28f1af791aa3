"""Typed settings, and each job's share of them."""

import subprocess
import sys

import pytest

from harness import ROOT
from swellsite.study.settings.method import Method
from swellsite.study.study import Study


def test_a_job_has_its_own_settings_and_fails_on_any_other():
    changes = {"sites": {"size_km": 2, "reach_steps": 3}, "physics": {"density": 1000}}
    own = Method(**changes).select("sites.size_km", "physics")
    assert own == {"sites": {"size_km": 2}, "physics": {"density": 1000, "gravity": 9.81}}
    method = Method.of_selection(own)
    assert (method.sites.size_km, method.physics.density) == (2, 1000)
    for section, key in ((method.sites, "reach_steps"), (method.cost, "currency")):
        with pytest.raises(AttributeError, match=key):
            getattr(section, key)
    assert Method().cost.currency == "EUR"


def test_a_station_overrides_only_what_it_states(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.csv").write_text("time,hs,te\n2001-01-01 00:00,1,8\n2001-01-01 01:00,1,8\n")
    stations = [{"name": "a", "paths": "a.csv"}, {"name": "b", "paths": "a.csv", "utc_offset_h": 0}]
    study = Study(
        {"name": "x", "waves": {"source": "files", "utc_offset_h": -2, "stations": stations}}, "x"
    )
    for again in (study, Study(study.config, "x")):  # a job has it from Snakemake's `config`
        assert [part.utc_offset_h for part in again.waves.parts(2001).values()] == [-2, 0]


@pytest.mark.slow
def test_a_misspelt_setting_fails_mypy(tmp_path):
    slips = {
        "wec/yields.py": ("method.yields.generator", "method.yields.generatr"),
        "farms/layout.py": ("layout.spacing_m", "layout.spacing"),
        "readers/text/rows.py": ("options.sheet", "options.shet"),
    }
    words = [sys.executable, "-m", "mypy"]
    for name, (right, wrong) in slips.items():
        source, copy = ROOT / "src/swellsite" / name, tmp_path / name.replace("/", "_")
        copy.write_text(source.read_text().replace(right, wrong))
        words.append(copy)
    said = subprocess.run(words, cwd=ROOT, capture_output=True, text=True).stdout
    for _, wrong in slips.values():
        assert f'has no attribute "{wrong.split(".")[-1]}"' in said
