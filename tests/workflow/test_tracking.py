"""Which modules a job reruns for."""

from harness import ROOT
from swellsite.workflow import tracking


def test_power_tracks_its_own_modules_and_no_later_stage():
    used = tracking.modules_used(ROOT / "scripts/power/power.py")
    assert {"kernel.py", "dispersion.py", "gridded.py"} <= {path.name for path in used}
    assert not {path.parent.name for path in used} & {"kpis", "classify", "wec", "farms", "demand"}


def test_a_new_setting_of_the_method_alters_no_jobs_code():
    for script in ROOT.glob("scripts/*/*.py"):
        assert not [path for path in tracking.modules_used(script) if "method" in path.parts[-2:]]
