"""Tests of the checks that are made on a study before any job starts."""

import pytest

from swellsite.core.errors import InputError
from swellsite.study.documents import merged
from swellsite.study.schema import schema_of
from swellsite.study.settings.device import DeviceFile
from swellsite.study.settings.study_file import StudyFile
from swellsite.study.study import Study

BARE = {"name": "mine", "waves": {"source": "demo"}}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"wec": []}, "wec is not a known key. Did you mean wecs?"),
        (
            {"method": {"weights": {"SIP": 1}}},
            "method.weights.SIP is not a known key. Did you mean sip?",
        ),
        ({"method": {"weights": {"sip": -1}}}, "method.weights.sip is -1, but must be at least 0"),
        (
            {"method": {"weights": {"sip": "3,5"}}},
            "method.weights.sip is '3,5', but must be a number",
        ),
        ({"method": {"weights": {"sip": float("nan")}}}, "method.weights.sip is 'nan'"),
        (
            {"method": {"sites": {"depth_m": [200, 20]}}},
            "depth_m is [200, 20], but must be in ascending",
        ),
        ({"waves": {"source": "file"}}, "waves.source is 'file', but must be one of demo, files"),
        ({"waves": {"source": "files"}}, "waves.paths is missing"),
        (
            {"waves": {"source": "files", "paths": ["no/*.nc"]}},
            "has no/*.nc, which matches no file",
        ),
        ({"waves": {"years": [2019, 2010]}}, "waves.years is [2019, 2010]"),
        ({"waves": {"bbox": [-15, 29, -14, 28]}}, "waves.bbox is [-15, 29, -14, 28]"),
        ({"waves": {"bbox": [-14, 28, -15, 29]}}, "with its east to the west of its west"),
        ({"name": "../elsewhere"}, "name is '../elsewhere'"),
        ({"islands": {"a/b": {"bbox": [0, 0, 1, 1]}}}, "islands has the name 'a/b'"),
        ({"islands": {"a": {"demand_gwh": 1}}}, "islands.a needs exactly one of bbox and path"),
        ({"land": {}}, "land.path is missing"),
        ({"land": {"path": None}}, "land.path is empty, but must be text"),
        ({"restrictions": {"birds": None}}, "restrictions.birds is empty, but must be a set of"),
        ({"method": {"plan": {"max_lcoes": None}}}, "Did you mean max_lcoe?"),
        ({"land": {"path": "nowhere.shp"}}, "land.path is nowhere.shp, which does not exist"),
        ({"wecs": ["pelamis"]}, "Did you mean pelamis_750?"),
        ({"restriction_scenarios": {"a": ["birds"]}}, "restriction_scenarios.a has birds"),
    ],
)
def test_bad_input_names_the_file_and_the_key(change, message):
    with pytest.raises(InputError) as error:
        Study(merged(BARE, change), "mine.yaml")
    assert str(error.value).startswith("mine.yaml: ")
    assert message in str(error.value)


def test_nothing_of_the_demo_leaks_into_a_study():
    study = Study(BARE, "mine.yaml")
    assert (list(study.islands), study.devices, study.site_scenarios) == (["all"], {}, [])


def test_without_a_study_settings_alter_the_demo():
    study = Study({"waves": {"years": ["2011", "2012"]}}, None)  # `--config` gives years as text.
    assert (study.years, len(study.islands), len(study.devices)) == ([2011, 2012], 7, 12)
    assert study.demand_scenarios == ["island", "community", "grid"]


@pytest.mark.parametrize("model", [StudyFile, DeviceFile])
def test_every_key_is_described(model):
    def check(node, place):
        assert node.get("description"), place
        for key, child in node.get("properties", {}).items():
            check(child, f"{place}.{key}")
        for inner in (node.get("additionalProperties"), node.get("items")):
            if isinstance(inner, dict) and "properties" in inner:
                check(inner, f"{place}.*")

    check(schema_of(model), model.__name__)
