import re
import runpy

import pytest

from harness import ROOT
from swellsite.core.limits import LIMITS

FILES = runpy.run_path(str(ROOT / "docs/generate.py"))["FILES"]


@pytest.mark.parametrize("name", FILES)
def test_generated_files_are_current(name):
    assert (ROOT / name).read_text() == FILES[name](), "run `make docs`"


def test_the_manual_states_every_limit():
    text = (ROOT / "docs/inputs.md").read_text()
    for what, most in LIMITS.items():
        assert f"| {what} | {most:,} |" in text


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *ROOT.glob("docs/*.md")], ids=lambda p: p.name
)
def test_links_and_named_files_exist(page):
    text = page.read_text()
    for link in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", text):
        assert (page.parent / link).exists(), link
    for name in re.findall(r"`([\w/]+\.py)`", text):
        assert any(
            (ROOT / base / name).exists() for base in ("", "scripts", "src/swellsite", "tests")
        ), name
