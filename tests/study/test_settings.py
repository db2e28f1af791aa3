"""Tests of the typed settings, and of the selection of them that each job receives."""

import json
import subprocess
import sys
from functools import reduce
from operator import getitem

import jsonschema
import pytest
import yaml

from harness import ROOT
from swellsite.core.errors import InputError
from swellsite.study.checking import checked
from swellsite.study.documents import merged, read_yaml
from swellsite.study.settings.device import DeviceFile
from swellsite.study.settings.method import Method
from swellsite.study.settings.study_file import StudyFile
from swellsite.study.study import Study


def test_a_job_has_its_own_settings_and_fails_on_any_other():
    changes = {"sites": {"size_km": 2, "reach_steps": 3}, "physics": {"density": 1000}}
    selection = Method(**changes).select("sites.size_km", "physics")
    assert selection == {"sites": {"size_km": 2}, "physics": {"density": 1000, "gravity": 9.81}}
    method = Method.of_selection(selection)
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
    # A job builds the study again from Snakemake's `config`.
    for loaded_study in (study, Study(study.config, "x")):
        assert [part.utc_offset_h for part in loaded_study.waves.parts(2001).values()] == [-2, 0]


@pytest.mark.slow
def test_a_misspelt_setting_fails_mypy(tmp_path):
    misspellings = {
        "wec/yields.py": ("method.yields.generator", "method.yields.generatr"),
        "farms/layout.py": ("layout.spacing_m", "layout.spacing"),
        "readers/text/rows.py": ("options.sheet", "options.shet"),
    }
    command = [sys.executable, "-m", "mypy"]
    for name, (right, wrong) in misspellings.items():
        source, copy = ROOT / "src/swellsite" / name, tmp_path / name.replace("/", "_")
        copy.write_text(source.read_text().replace(right, wrong))
        command.append(copy)
    mypy_output = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    for _, wrong in misspellings.values():
        assert f'has no attribute "{wrong.split(".")[-1]}"' in mypy_output


def test_a_study_with_all_the_defaults_pasted_in_equals_one_without():
    demo = read_yaml(ROOT / "config/demo.yaml") | {"method": {"cost": {"currency": "GBP"}}}
    demo["wecs"] = ["pelamis_750"]
    plain = Study(demo, "x")
    document = merged(read_yaml(ROOT / "config/defaults.yaml"), demo)
    jsonschema.validate(document, read_yaml(ROOT / "config/schema.yaml"))  # An editor does this.
    pasted = Study(document, "x")
    assert pasted.config == plain.config
    assert pasted.limits == plain.limits
    assert "are in euros and are not converted" in pasted.limits[0]


def key_paths(value, path=()):
    """Yield the path of every key in a nested document, as a tuple of keys and list indices."""
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from [(*path, key)] if isinstance(value, dict) else []
            yield from key_paths(item, (*path, key))


@pytest.mark.parametrize(("kind", "model"), [("studies", StudyFile), ("devices", DeviceFile)])
def test_null_means_the_same_as_leaving_a_key_out(kind, model):
    named_by_the_user = {"islands", "restrictions", "allowed_areas", "restriction_scenarios"}
    named_by_the_user |= {"exchange_rates", "select"}

    def outcome(document):
        try:
            return checked(model, document, "x").stated()
        except InputError:
            return "refused"

    for document in yaml.safe_load((ROOT / "tests/study/every_key.yaml").read_text())[kind]:
        for *sections, key in key_paths(document):
            emptied, without = (json.loads(json.dumps(document)) for _ in range(2))
            reduce(getitem, sections, emptied)[key] = None
            del reduce(getitem, sections, without)[key]
            is_entry = bool(sections) and sections[-1] in named_by_the_user
            expected = "refused" if is_entry else outcome(without)
            assert outcome(emptied) == expected, (*sections, key)
