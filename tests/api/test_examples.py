"""The examples in the manual and in the public functions' docstrings print what they show."""

import doctest
import inspect

import pytest

import swellsite
from harness import ROOT
from manual import blocks

FUNCTIONS = [name for name in swellsite.__all__ if inspect.isfunction(getattr(swellsite, name))]


def assert_prints_what_it_shows(text, names):
    example = doctest.DocTestParser().get_doctest(text, names, "the example", None, 0)
    outcome = doctest.DocTestRunner().run(example)
    assert outcome.attempted
    assert not outcome.failed


def test_the_worked_example():
    assert_prints_what_it_shows((ROOT / "docs/example.md").read_text("utf-8"), {})


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_public_function_describes_each_parameter_and_has_an_example(name):
    function, imports = getattr(swellsite, name), {}
    text = inspect.getdoc(function)
    headings = [line.split(" : ")[0] for line in text.splitlines() if " : " in line]
    assert ", ".join(headings) == ", ".join(inspect.signature(function).parameters)
    exec(dict(blocks("functions.md"))["python"], imports)
    assert_prints_what_it_shows(text, imports)
