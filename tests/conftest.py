import os

import pytest

from harness import ROOT
from swellsite.study.settings.method import Method


def pytest_collection_modifyitems(items):
    """Start the long files first, so that none is left to run alone at the end."""
    first = (
        "test_installed.py",
        "test_resuming.py",
        "test_small_study.py",
        "workflow",
        "reference",
    )
    items.sort(key=lambda item: [part not in item.path.parts[-2:] for part in first])


@pytest.fixture(scope="session")
def data():
    """Other people's files, read in place and never committed."""
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("the test data is not at ../shared/data")
    return folder


@pytest.fixture
def method():
    return Method()
