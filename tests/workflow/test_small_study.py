"""One small run through every rule but the downloads, and what Swellsite needs of Snakemake."""

import re
import subprocess
import sys

import pytest

import made_up
import released
from harness import ROOT, planned, snakemake


@pytest.fixture(scope="module")
def small_study(tmp_path_factory):
    """The one run of the workflow among the quick tests: its folder, its study and its output."""
    folder = tmp_path_factory.mktemp("small")
    study = made_up.small_coast(folder)
    return folder, study, snakemake(folder, study)


def test_every_released_path_variable_layer_and_column_is_there(small_study):
    found = released.contents(small_study[0] / "results/coast")
    for name, parts in released.promised()["results"].items():
        assert set(parts.split()) <= set(found[name]), name


def test_every_released_rule_is_there_with_a_script_of_its_name_in_its_stage():
    scripts = {
        rule: f"scripts/{file.stem}/{rule}.py"
        for file in ROOT.glob("rules/*.smk")
        for rule in re.findall(r"^rule (\w+):", file.read_text(), re.MULTILINE)
    }
    reused = ("open_sea_kpis", "site_yield_table", "unpriced_farms")
    assert set(released.promised()["rules"].split()) <= {*scripts, *reused, "all"}
    assert {ROOT / path for path in scripts.values()} == set(ROOT.glob("scripts/**/*.py"))
    for path in scripts.values():
        stage = path.split("/")[1]
        assert f'"../{path}"' in (ROOT / f"rules/{stage}.smk").read_text()
        assert (ROOT / "src/swellsite" / stage).is_dir()
        assert (ROOT / "tests" / stage).is_dir()


def test_the_run_ends_with_its_answer_and_a_second_does_nothing(small_study):
    folder, study, said = small_study
    assert (folder / "results/coast/summary.txt").read_text() in said
    assert not planned(folder, study)


def test_a_worker_ran_every_job(small_study):
    logs = list(small_study[0].glob("results/coast/logs/**/*.log"))
    assert len(logs) > 40
    assert [log for log in logs if "A worker ran this job" not in log.read_text()] == []


@pytest.mark.parametrize(
    ("flags", "left"), [([], False), (["--max-jobs-per-timespan", "5/1s"], True)]
)
def test_only_the_default_rate_limit_is_lifted(tmp_path, flags, left):
    (tmp_path / "Snakefile").write_text(
        """
from swellsite.workflow import internals

onstart:
    before = workflow.scheduler.job_rate_limiter
    internals.lift_rate_limit(workflow)
    print("limited:", bool(before), bool(workflow.scheduler.job_rate_limiter))

rule a:
    output: touch("a")
"""
    )
    words = [sys.executable, "-m", "snakemake", "--cores", "1", *flags]
    done = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True)
    assert f"limited: True {left}" in done.stdout
