"""A study or a program that was written for a release keeps working.

`workflow/test_small_study.py` holds the released rules and results.
"""

import inspect

import pytest
import yaml

import released
import swellsite
from harness import ROOT
from swellsite.cli import main
from swellsite.study.checking import checked
from swellsite.study.schema import schema_of
from swellsite.study.settings.device import DeviceFile
from swellsite.study.settings.study_file import StudyFile

EVERY_KEY = yaml.safe_load((ROOT / "tests/study/every_key.yaml").read_text())
NAMED = {"islands", "restrictions", "allowed_areas"}


def keys_in(value, place=""):
    """The dotted place of every key, with `*` for a name that the user chose."""
    if isinstance(value, list):
        for item in value:
            yield from keys_in(item, place)
    elif isinstance(value, dict):
        for key, item in value.items():
            own = f"{place}.{'*' if place in NAMED else key}".lstrip(".")
            yield own
            yield from keys_in(item, own)


@pytest.mark.parametrize(("kind", "model"), [("studies", StudyFile), ("devices", DeviceFile)])
def test_every_released_key_is_taken_with_its_value(kind, model):
    assert set(released.promised()[kind].split()) <= set(keys_in(EVERY_KEY[kind]))
    for document in EVERY_KEY[kind]:
        assert checked(model, document, "every_key.yaml").stated() == document


def choices_in(schema):
    yield from map(str, schema.get("enum", ()))
    inner = [schema.get(key) for key in ("items", "additionalProperties", "propertyNames")]
    for node in [*schema.get("properties", {}).values(), *inner]:
        yield from choices_in(node) if isinstance(node, dict) else ()


def test_every_released_choice_is_still_offered():
    offered = {*choices_in(schema_of(StudyFile)), *choices_in(schema_of(DeviceFile))}
    assert set(released.promised()["choices"].split()) <= offered


@pytest.mark.parametrize(("name", "arguments"), released.promised()["functions"].items())
def test_a_released_function_takes_its_arguments(name, arguments):
    signature = inspect.signature(getattr(swellsite, name))
    by_place, by_name = (part.split() for part in arguments.split("*"))
    assert list(signature.parameters)[: len(by_place)] == by_place
    signature.bind(*by_place, **dict.fromkeys(by_name))
    signature.bind(**dict.fromkeys(by_place))


def test_the_other_released_names():
    assert issubclass(swellsite.InputError, Exception)
    assert str(ROOT / "Snakefile") == swellsite.SNAKEFILE
    for wec in released.promised()["wecs"].split():
        assert (ROOT / f"resources/wecs/{wec}.yaml").exists()


@pytest.mark.parametrize("words", ["--version", "init -h", "check -h", "run -h", "clean -h"])
def test_a_released_command_answers(words):
    with pytest.raises(SystemExit, match="0"):
        main(words.split())
