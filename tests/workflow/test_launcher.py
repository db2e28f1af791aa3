"""A launched job behaves as one that Snakemake had started itself."""

import os
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the launcher is for Linux")

JOB = """
import os, pathlib, sys, time

if __name__ == "__main__":
    pathlib.Path("seen.part").write_text(f"{os.getpid()} {os.environ['TASK']}")
    os.rename("seen.part", "seen")
    exec(os.environ["TASK"])
"""
THREADED = """
import threading

threading.Thread(target=threading.Event().wait, daemon=True).start()
"""


@pytest.fixture
def launch(tmp_path):
    """Starts a job that runs a statement, and gives its process and the pid that ran it."""
    (tmp_path / "scripts/stage").mkdir(parents=True)
    (tmp_path / "scripts/stage/job.py").write_text(JOB)
    (tmp_path / "scripts/stage/threaded.py").write_text(THREADED)
    (tmp_path / "work").mkdir()
    code = """
import pathlib, swellsite.workflow.launcher as launcher
print(launcher.start(pathlib.Path("scripts")), flush=True)
open(0).read()
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", code], cwd=tmp_path, **pipes) as host:
        words = shlex.split(host.stdout.readline())

        def start(task, script="tmp.job.py", threads="1"):
            (tmp_path / script).write_text(JOB)
            env = os.environ | {"TASK": task, "OMP_NUM_THREADS": threads}
            command = [*words, sys.executable, tmp_path / script]
            job = subprocess.Popen(command, cwd=tmp_path / "work", env=env, stderr=subprocess.PIPE)
            seen = tmp_path / "work/seen"
            wait_for(seen.exists)
            return job, int(seen.read_text().split()[0])

        yield start


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.parametrize(
    ("task", "status"), [("pass", 0), ("sys.exit(0)", 0), ("sys.exit(3)", 1), ("1 / 0", 1)]
)
def test_a_fork_does_the_job_and_its_status_comes_back(launch, task, status):
    job, pid = launch(task)
    assert pid != job.pid
    assert job.wait() == status


@pytest.mark.parametrize(
    "how", [{"script": "tmp.unknown.py"}, {"threads": "2"}, {"script": "tmp.threaded.py"}]
)
def test_other_jobs_run_by_themselves(launch, how):
    job, pid = launch("sys.exit(3)", **how)
    assert (pid, job.wait()) == (job.pid, 3)


def test_a_cancelled_job_takes_its_fork_along(launch):
    job, pid = launch("time.sleep(600)")
    job.kill()
    wait_for(lambda: not Path(f"/proc/{pid}").exists())
    assert job.wait() == -signal.SIGKILL


def test_a_killed_fork_fails_its_job(launch):
    job, pid = launch("time.sleep(600)")
    os.kill(pid, signal.SIGKILL)
    assert b"want of memory" in job.communicate()[1]
    assert job.returncode == 1
