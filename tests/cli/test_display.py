"""A run as the terminal shows it."""

import io
import os
import re
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from filelock import FileLock
from rich.console import Console

from files import grid, save
from harness import ROOT
from swellsite.cli.display import Display
from swellsite.cli.progress import STAGES, Progress, stages_of_rules
from swellsite.workflow import locks


def test_every_rule_belongs_to_a_stage():
    assert {file.stem for file in (ROOT / "rules").glob("*.smk")} == {*STAGES, "common"}
    assert stages_of_rules()["open_sea_kpis"] == "kpis"


def test_the_time_left_follows_from_each_rules_own_jobs_and_the_cores():
    now = [0.0]
    progress = Progress(clock=lambda: now[0])
    progress.plan({"power": 6, "wec": 11, "all": 1})
    assert progress.seconds_left() is None
    for now[0], ended, begun in [(0, [], ["power", "power"]), (10, [0, 1], ["wec"]), (11, [0], [])]:
        assert all(progress.finish(job) for job in ended)
        for job, rule in enumerate(begun):
            progress.start(job, rule)
    assert progress.counts() == {"power": (2, 6), "wec": (1, 11)}
    assert progress.seconds_left() == pytest.approx((4 * 10 + 10 * 1) / (21 / 11))


def shown(terminal):
    screen = io.StringIO()
    return Display(Console(file=screen, force_terminal=terminal, width=100, _environ={})), screen


@pytest.mark.parametrize(("terminal", "words"), [(True, "2 of 2"), (False, "2 jobs done")])
def test_progress_is_bars_on_a_terminal_and_a_line_for_each_stage_elsewhere(terminal, words):
    display, screen = shown(terminal)
    display.planned({"power": 2, "plan": 1})
    for job in (1, 2):
        display.started(job, "power", "power 2001")
        display.finished(job)
    display.close()
    assert re.search(f"Reading the hindcast.*{words}", screen.getvalue())
    assert ("\x1b[" in screen.getvalue()) == terminal


@pytest.mark.parametrize(
    ("log", "words"),
    [
        ("Traceback (most recent call last):\n  ...\nKeyError: 'hs'\n", "with KeyError: 'hs'"),
        (
            "Traceback (most recent call last):\nMemoryError\n",
            "MemoryError\nRun with fewer --cores",
        ),
        ("", "ended without a word"),
    ],
)
def test_a_job_that_breaks_or_is_killed_is_named_with_its_log(tmp_path, log, words):
    display, screen = shown(False)
    display.planned({"power": 1})
    display.started(1, "power", "power 2001")
    display.failed(1, str(save(tmp_path / "job.log", log)))
    display.explain()
    assert re.search(f"`power 2001`.*{words}(.|\n)*The log is .*job.log", screen.getvalue())


@pytest.mark.parametrize(
    ("host", "is_alive", "is_newer", "is_cleared"),
    [
        (socket.gethostname(), False, False, True),
        (socket.gethostname(), True, False, False),
        (socket.gethostname(), False, True, False),
        ("another", False, False, False),
    ],
)
def test_only_the_lock_of_a_run_that_died_here_is_cleared(
    tmp_path, monkeypatch, host, is_alive, is_newer, is_cleared
):
    monkeypatch.chdir(tmp_path)
    lock, run = Path(".snakemake/locks/0.output.lock"), Path(f".snakemake/swellsite/runs/{host}@1")
    for path in (lock, run):
        path.parent.mkdir(parents=True)
        path.touch()
    held = FileLock(run)
    if is_alive:
        held.acquire()
    os.utime(lock, (0, run.stat().st_mtime + (5 if is_newer else -5)))
    assert (locks.clear_if_dead(), lock.exists()) == (is_cleared, not is_cleared)


@pytest.mark.slow
def test_a_run_is_quiet_and_ends_with_the_cause_of_its_failure(tmp_path):
    """The file is spoilt after the checks, as a job that finds a fault in the sea states would."""
    save(tmp_path / "w.nc", grid())
    save(tmp_path / "study.yaml", {"name": "t", "waves": {"source": "files", "paths": ["w.nc"]}})
    spoil = "lambda study: open('w.nc', 'r+b').truncate(500)"
    code = f"from swellsite.cli import main, run; run._require_readable = {spoil}; exit(main())"
    words = [sys.executable, "-c", code, "run", "study.yaml", "results/t/power/sums_2021.nc"]
    done = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True)
    lines = [line for line in done.stderr.splitlines() if line]
    assert (done.returncode, done.stdout, len(lines)) == (1, "", 4), done.stderr
    assert re.match(r"Swellsite: w\.nc: cannot be opened .* Fetch it again", lines[1])
    assert (tmp_path / lines[3].removeprefix("The log is ")).is_file()
