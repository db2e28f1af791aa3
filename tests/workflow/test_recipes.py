"""Which results are outdated or left over, on made-up jobs and without Snakemake."""

import os
import shutil
from pathlib import Path

import pytest

from swellsite.workflow.events import Job
from swellsite.workflow.leftovers import Leftovers
from swellsite.workflow.recipes import Recipes

RESULTS = Path("results/study")


@pytest.fixture(autouse=True)
def in_a_study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("towns.csv").write_text("Capital")


def jobs_of(cost=1, islands=("north", "south")):
    """Return a job that reads the towns, and for each island one that reads its result."""

    def job(name, settings, source):
        return Job(name, settings, [source], [RESULTS / name], [RESULTS / f"logs/{name}.log"])

    places = job("places", {}, Path("towns.csv"))
    return [places, *(job(f"{name}/plan", {"cost": cost}, places.outputs[0]) for name in islands)]


def outdated(jobs):
    return {job.script for job in Recipes(lambda jobs: None).outdated(jobs)}


def run(jobs, has_succeeded=True, meanwhile=lambda: None):
    recipes = Recipes(lambda jobs: None)
    recipes.outdated(jobs)
    for job in jobs:
        recipes.started(job)
        for path in job.outputs + job.logs:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(f"{job.settings}")
        meanwhile()
        recipes.ended(job, has_succeeded)


def test_a_setting_or_a_file_outdates_what_rests_on_it_even_across_a_deleted_result():
    run(jobs_of())
    assert not outdated(jobs_of())
    assert outdated(jobs_of(cost=2)) == {"north/plan", "south/plan"}
    (RESULTS / "places").unlink()
    os.utime("towns.csv", (0, 0))
    assert not outdated(jobs_of())
    Path("towns.csv").write_text("Village")
    assert outdated(jobs_of()) == {"north/plan", "south/plan"}


def test_nothing_vouches_for_the_output_of_a_failed_job():
    run(jobs_of())
    run(jobs_of(cost=2), has_succeeded=False)
    assert len(outdated(jobs_of())) == len(outdated(jobs_of(cost=2))) == 3


def test_an_input_that_was_edited_during_the_run_is_read_again_even_if_the_edit_is_undone():
    run(jobs_of(), meanwhile=lambda: Path("towns.csv").write_text("Village"))
    Path("towns.csv").write_text("Capital")
    assert "places" in outdated(jobs_of())


def test_a_result_that_was_put_back_from_a_backup_is_outdated_but_an_edited_one_is_not():
    run(jobs_of())
    shutil.copy(RESULTS / "north/plan", "backup")
    run(jobs_of(cost=2))
    shutil.copy("backup", RESULTS / "north/plan")
    assert not outdated(jobs_of(cost=2))
    for island in ("north", "south"):
        os.utime(RESULTS / island / "plan", (0, 0))
    assert outdated(jobs_of(cost=2)) == {"north/plan"}


def test_only_unedited_files_that_swellsite_wrote_are_removed():
    run(jobs_of(islands=["north", "south", "east", "west"]))
    shutil.copy(RESULTS / "south/plan", RESULTS / "south/my plan")
    (RESULTS / "east/plan").write_text("edited")
    leftovers = Leftovers.among(RESULTS, jobs_of(islands=["north"]), lambda path: None)
    notice = leftovers.notice("swellsite clean")
    assert "5 files" in notice
    assert "south/, west/, logs/east/" in notice
    assert notice.endswith("east/plan")
    leftovers.remove()
    left = {path.relative_to(RESULTS).as_posix() for path in RESULTS.glob("[!.l]*/*")}
    assert left == {"north/plan", "south/my plan", "east/plan"}
    assert not list(RESULTS.rglob("west"))
    assert not outdated(jobs_of(islands=["north"]))


def test_leftovers_of_a_release_without_records_are_known_by_snakemakes_metadata():
    run(jobs := jobs_of(islands=["north", "south", "east"]))
    shutil.rmtree(RESULTS / ".records")
    metadata = {job.outputs[0]: (job.outputs[0].stat().st_mtime, job.logs) for job in jobs}
    os.utime(RESULTS / "east/plan", (0, 0))
    shutil.copy2(RESULTS / "south/plan", RESULTS / "south/my plan")
    leftovers = Leftovers.among(RESULTS, jobs_of(islands=["north"]), metadata.get)
    names = ["logs/east/plan.log", "logs/south/plan.log", "south/plan"]
    assert leftovers.unchanged == [RESULTS / name for name in names]
    assert leftovers.edited == [RESULTS / "east/plan"]
