import pytest

from download.stand_ins import environment
from download.startup import loopback_only
from swellsite.study.settings.downloads import Downloads


@pytest.fixture(autouse=True)
def offline(tmp_path, monkeypatch):
    """No test sees the user's credentials, or gets beyond the loopback address."""
    for name, value in environment(tmp_path).items():
        monkeypatch.setenv(name, value)
    loopback_only.refused.clear()
    loopback_only.enforce()
    yield
    loopback_only.enforce(False)
    assert not loopback_only.refused


@pytest.fixture
def downloads(tmp_path):
    return Downloads(folder=str(tmp_path / "downloads"), tries=2, wait_s=0)
