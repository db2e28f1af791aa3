"""A run that fails says why, and blames memory only when it may be to blame."""

import errno
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from files import checked, grid, rows, save
from harness import ROOT
from swellsite.cli import main
from swellsite.core.atomic import atomic
from swellsite.core.errors import InputError
from swellsite.workflow import failures

RUN = "import sys, swellsite.cli; sys.exit(swellsite.cli.main())"
TARGET = "results/t/power/sums_2021.nc"
# Sends a signal as the job that reads the waves is about to put its result in place.
SIGNALLER = """
import os, sys

def send(event, arguments):
    if event == "os.rename" and str(arguments[1]).endswith("sums_2021.nc"):
        os.kill({receiver}, {number})

sys.addaudithook(send)
"""


@pytest.fixture
def folder(tmp_path):
    save(tmp_path / "w.nc", grid())
    save(tmp_path / "study.yaml", {"name": "t", "waves": {"source": "files", "paths": ["w.nc"]}})
    return tmp_path


def run(folder, python=sys.executable, code=RUN, **variables):
    variables["PYTHONPATH"] = os.pathsep.join(map(str, [folder, ROOT / "src", *sys.path]))
    words = [python, "-c", code, "run", "study.yaml", TARGET]
    options = {"capture_output": True, "text": True, "start_new_session": True}
    return subprocess.run(words, cwd=folder, env=os.environ | variables, **options)


@pytest.mark.parametrize(
    ("status", "words"),
    [
        (-signal.SIGKILL, "memory"),
        (128 + signal.SIGKILL, "memory"),
        (-signal.SIGTERM, "told to stop (SIGTERM)"),
        (-signal.SIGSEGV, "crashed (SIGSEGV)"),
        (127, "without a word"),
    ],
)
def test_the_cause_follows_from_the_exit_status(tmp_path, status, words):
    log = str(tmp_path / "job.log")
    failures.note_signal("power 2001", log, status)
    cause = failures.cause_of("power 2001", log)
    assert words in cause
    assert ("memory" in cause) == (words == "memory")


def test_a_write_that_fails_for_lack_of_room_says_so_and_another_failure_is_passed_on(tmp_path):
    with pytest.raises(InputError, match=r"a\.nc: .* disk is full"), atomic(tmp_path / "a.nc"):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    with pytest.raises(KeyError), atomic(tmp_path / "a.nc"):
        raise KeyError
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_a_disk_that_fills_is_named_though_netcdf_does_not_say(folder):
    """A limit on the size of a job's files stands in for the disk."""
    limiter = """
import resource, sys

def limit(event, arguments):
    if event == "tempfile.mkdtemp" and "sums_2021" in arguments[0]:
        resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))

sys.addaudithook(limit)
"""
    save(folder / "sitecustomize.py", limiter)
    done = run(folder)
    assert done.returncode == 1
    assert "_2021.nc: cannot be written, because the disk is full" in done.stderr
    assert not (folder / TARGET).exists()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("receiver", "launcher", "words", "status"),
    [
        ("os.getpid()", "on", "the job `power 2021` was told to stop (SIGTERM)", 1),
        ("os.getpid()", "off", "the job `power 2021` was told to stop (SIGTERM)", 1),
        ("0", "on", "the run was told to stop (SIGTERM)", 143),
    ],
)
def test_sigterm_is_not_blamed_on_memory(folder, receiver, launcher, words, status):
    save(folder / "sitecustomize.py", SIGNALLER.format(receiver=receiver, number=15))
    done = run(folder, SWELLSITE_LAUNCHER=launcher)
    assert words in done.stderr
    assert "memory" not in done.stderr
    assert done.returncode == status


@pytest.mark.slow
def test_jobs_start_under_an_interpreter_with_a_space_in_its_path(folder):
    python = folder / "my python" / "python"
    python.parent.mkdir()
    python.symlink_to(sys.executable)
    done = run(folder, python, SWELLSITE_LAUNCHER="off")
    assert done.returncode == 0, done.stderr
    assert (folder / TARGET).exists()


@pytest.mark.slow
def test_read_only_results_are_named_before_any_job(folder):
    """No permission binds the root user, so the system's answer is made up."""
    (folder / "results/t").mkdir(parents=True)
    refuse = "import os; ask = os.access; "
    refuse += "os.access = lambda p, *a, **k: str(p) != 'results/t' and ask(p, *a, **k); "
    done = run(folder, code=refuse + RUN)
    assert done.returncode == 1
    assert done.stderr.splitlines()[-1].startswith("Swellsite: results/t: it is read-only")
    assert not list((folder / "results/t").iterdir())


def test_check_ends_quietly_when_its_reader_has_gone(folder, monkeypatch, capsys):
    reader, writer = os.pipe()
    os.close(reader)
    monkeypatch.chdir(folder)
    with os.fdopen(writer, "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        assert main(["check", "study.yaml"]) == 141
    assert not capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "pattern", "is_taken"),
    [
        ("buoy {a}.csv", "buoy {a}.csv", False),
        ("{2021}/buoy.csv", "*/buoy.csv", False),
        ("buoy {a-b}.csv", "buoy {a-b}.csv", True),
        ("in [1]/buoy.csv", "in [1]/*.csv", True),
    ],
)
def test_check_takes_just_the_file_names_that_a_run_takes(
    tmp_path, monkeypatch, name, pattern, is_taken
):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    station = {"name": "s", "paths": [pattern], "lon": -10, "lat": 40}
    files = {name: rows("time,hs,tp", "{},2,10")}
    passes, output = checked(tmp_path, files, waves={"source": "files", "stations": [station]})
    assert passes == is_taken
    assert ("without the braces" in output) == (not is_taken)
    monkeypatch.chdir(tmp_path)
    assert main(["run", "study.yaml", "--dry-run", TARGET]) == int(not is_taken)
    assert not Path(TARGET).exists()
