import os

import pytest

from harness import ROOT, default_method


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
    return default_method()
