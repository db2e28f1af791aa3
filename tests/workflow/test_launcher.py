"""A launched job behaves as one that Snakemake had started itself."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from swellsite.workflow.launcher import Launcher

JOB = """
import os, pathlib, signal, sys, time

if __name__ == "__main__":
    pathlib.Path("seen.part").write_text(str(os.getpid()))
    os.rename("seen.part", "seen")
    exec(os.environ["TASK"])
"""


@pytest.fixture
def launch(tmp_path, monkeypatch):
    """Runs a statement as a job, and gives its exit status and the pid that ran it."""
    launcher = Launcher()
    monkeypatch.chdir(tmp_path)

    def run(task, script="job", **variables):
        Path("seen").unlink(missing_ok=True)
        Path(f"tmp.{script}.py").write_text(JOB)
        outcome = launcher.run(f"tmp.{script}.py", {"TASK": task} | variables)
        return outcome, Path("seen").exists() and int(Path("seen").read_text())

    yield run
    launcher.stop()


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.parametrize(
    ("task", "status", "is_reused"),
    [
        ("pass", 0, True),
        ("sys.exit(0)", 0, True),
        ("sys.exit(3)", 1, False),
        ("1 / 0", 1, False),
        ("sys.kept = b'x' * 1_000_000_000", 0, False),
    ],
)
def test_a_worker_goes_on_only_after_a_job_that_succeeds_and_leaves_nothing(
    launch, task, status, is_reused
):
    outcome, pid = launch(task)
    assert outcome == status
    assert pid != os.getpid()
    outcome, following = launch("pass")
    assert (outcome, following == pid) == (0, is_reused)


def test_a_download_is_its_workers_last_job(launch):
    pids = [launch("pass", name)[1] for name in ("job", "fetch_waves", "job", "other")]
    assert pids[0] == pids[1] != pids[2] == pids[3]


def test_a_worker_that_died_while_idle_fails_no_job(launch):
    worker = psutil.Process(launch("pass")[1])
    worker.kill()
    wait_for(lambda: worker.status() == psutil.STATUS_ZOMBIE and worker.num_threads() == 1)
    assert launch("pass")[0] == 0


def test_a_job_can_neither_read_its_workers_requests_nor_print_into_its_answers(launch):
    assert launch("assert sys.stdin.read() == ''; print('?' * 9, flush=True)")[0] == 0


def test_a_job_meets_nothing_of_the_one_before(launch):
    first = "os.dup2(os.open('log', os.O_CREAT | os.O_WRONLY), 1); print('a'); sys.path.append('x')"
    _, pid = launch(first, SECRET="1")
    second = "print('b'); assert 'SECRET' not in os.environ and 'x' not in sys.path"
    assert launch(second) == (0, pid)
    assert Path("log").read_text() == "a\n"


def test_usage_is_each_jobs_own(launch):
    tell = "from swellsite.workflow import usage; pathlib.Path('used').write_text(usage.summary())"
    peaks = []
    for task in ("len(b'x' * 200_000_000)", "pass"):
        launch(f"{task}; {tell}")
        peaks.append(float(Path("used").read_text().split()[-2]))
    assert peaks[0] - peaks[1] == pytest.approx(200, abs=20)


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM, signal.SIGSEGV, signal.SIGINT])
def test_a_worker_that_a_signal_ends_reports_it_and_fails_its_job_alone(launch, number):
    assert launch(f"os.kill(os.getpid(), {number:d})")[0] == -number
    assert launch("pass")[0] == 0


def test_a_killed_run_takes_its_jobs_along(launch):
    launch("pass")
    Path("seen").unlink()
    code = """
import swellsite.workflow.launcher as launcher
launcher.Launcher().run("tmp.job.py", {"TASK": "time.sleep(600)"})
"""
    with subprocess.Popen([sys.executable, "-c", code]) as host:
        wait_for(Path("seen").exists)
        host.send_signal(signal.SIGKILL)
    status = Path(f"/proc/{Path('seen').read_text()}/status")

    def has_ended():
        try:
            return "zombie" in status.read_text()
        except OSError:
            return True

    wait_for(has_ended)
