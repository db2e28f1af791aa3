"""Run a job again whenever its result no longer matches the study.

Snakemake reruns a job for an input that is newer, not for one that differs, and it forgets the
settings when `.snakemake` is lost. So each result has a *recipe*: a digest of its job's settings
and code, of the contents of the user's files that the job reads, and of the recipes of the results
that it reads. The recipe is recorded beside the result as the job ends. A result whose record is
missing, or has another recipe than the study now gives, is made again.
"""

import hashlib
import json
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from swellsite.core import locations
from swellsite.core.contents import digest_of
from swellsite.core.errors import InputError
from swellsite.readers.waves.cache import WORKING_CACHE
from swellsite.store import records
from swellsite.workflow.events import Job


class Recipes:
    """The `Supervisor` that reruns a job when the recipe of its result has changed.

    It calls `on_planned` with all the jobs that the run's targets depend on.
    """

    def __init__(self, on_planned: Callable[[list[Job]], None]) -> None:
        self._on_planned = on_planned
        self._recipe_by_output: dict[Path, str] = {}

    def outdated(self, jobs: list[Job]) -> set[Job]:
        """Return the jobs that have an output which was not made from the study as it stands."""
        for job in jobs:
            if job.outputs[0] not in self._recipe_by_output:
                self._recipe_by_output |= dict.fromkeys(job.outputs, self._recipe_of(job))
        self._on_planned(jobs)
        return {job for job in jobs if any(map(self._is_outdated, job.outputs))}

    def started(self, job: Job) -> None:
        """Remove the records of a job's outputs, so that a killed job's files are not trusted."""
        for output in job.outputs:
            records.remove(output)

    def ended(self, job: Job, has_succeeded: bool) -> None:
        """Write the records of a job's logs and, if it has succeeded, of its outputs."""
        for log in job.logs:
            with suppress(OSError, InputError):  # The job may have failed for a full disk.
                records.write(log, None)
        if has_succeeded:
            # If an input was edited during the run, nobody knows which version the job has read.
            recipe = self._recipe_of(job)
            for output in job.outputs:
                records.write(output, recipe if recipe == self._recipe_by_output[output] else None)

    def _recipe_of(self, job: Job) -> str:
        """Return a job's recipe: a digest of its script, its settings and its inputs."""
        inputs = [self._identity_of(path) for path in job.inputs]
        return hashlib.sha256(json.dumps([job.script, job.settings, inputs]).encode()).hexdigest()

    def _identity_of(self, path: Path) -> tuple[str, str | None]:
        """Return an input's name, with its recipe if it is a result, or else its digest."""
        if recipe := self._recipe_by_output.get(path):
            return path.as_posix(), recipe
        try:
            return locations.named(path), WORKING_CACHE.get(str(path), "digest", digest_of, path)
        except OSError:  # The job that reads the file will say what is wrong with it.
            return locations.named(path), None

    def _is_outdated(self, output: Path) -> bool:
        """Return whether an output has another recipe, no record, or was replaced by an old copy.

        A missing output is not outdated: Snakemake makes it anyway, if anything needs it.
        """
        if not output.exists():
            return False
        record = records.read(output)
        if record is None or record.recipe != self._recipe_by_output[output]:
            return True
        return records.is_older_version(output, record)
