"""Which modules a job reruns for, and a loop is compiled again for."""

import os
import shutil
import subprocess
import sys

from harness import ROOT
from swellsite.core import tracking


def test_power_tracks_its_own_modules_and_no_later_stage():
    used = tracking.modules_used(ROOT / "scripts/power/power.py")
    assert {"kernel.py", "dispersion.py", "gridded.py"} <= {path.name for path in used}
    assert not {path.parent.name for path in used} & {"kpis", "classify", "wec", "farms", "demand"}


def test_a_new_setting_of_the_method_alters_no_jobs_code():
    for script in ROOT.glob("scripts/*/*.py"):
        assert not [path for path in tracking.modules_used(script) if "method" in path.parts[-2:]]


def test_every_cached_loop_is_tracked():
    cached = [path.name for path in ROOT.glob("src/**/*.py") if "cache=True" in path.read_text()]
    assert cached == ["compiling.py"]


def test_an_edit_to_a_module_compiles_its_callers_again(tmp_path):
    library = tmp_path / "swellsite"
    shutil.copytree(ROOT / "src/swellsite/core", library / "core")
    (library / "__init__.py").touch()
    imports = "from swellsite.core.compiling import compiled\n"
    (library / "caller.py").write_text(
        f"{imports}from swellsite.callee import part\n@compiled()\ndef total(): return part()"
    )
    report = "from swellsite.caller import total; print(total(), len(total.stats.cache_hits))"

    def result_and_cache_hits(value):
        (library / "callee.py").write_text(f"{imports}@compiled()\ndef part(): return {value}")
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        return subprocess.check_output(
            [sys.executable, "-B", "-c", report], env=environment
        ).split()

    assert [result_and_cache_hits(value) for value in (1, 1, 2)] == [
        [b"1", b"0"],
        [b"1", b"1"],
        [b"2", b"0"],
    ]
