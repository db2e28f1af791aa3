"""The interfaces through which a run reports to a progress display and to a supervisor."""

from dataclasses import dataclass
from pathlib import Path
from signal import Signals
from typing import Any, Protocol

# This environment variable is set for the jobs of a run that has a `Watcher`.
WATCHED = "SWELLSITE_WATCHED"


class Watcher(Protocol):
    """An object that is told of a run's progress, such as the display in the terminal.

    Its methods are called one at a time, from one of Snakemake's threads.
    """

    def planned(self, jobs: dict[str, int]) -> None:
        """Receive the number of jobs that will run, for each rule."""

    def started(self, job: int, rule: str, name: str) -> None:
        """Note that a job has started. `name` is the rule's name with the job's wildcards."""

    def finished(self, job: int) -> None:
        """Note that the job with this number has succeeded."""

    def failed(self, job: int, log: str) -> None:
        """Note that a job has failed. `log` is the path of its log, which says why."""

    def interrupted(self, by: Signals) -> None:
        """Note that the run has been told to stop, by Ctrl-C or by another signal."""

    def complained(self, message: str) -> None:
        """Receive an error message from Snakemake itself, rather than from a job."""


@dataclass(frozen=True, eq=False)
class Job:
    """A description of one of Swellsite's jobs, as plain data without Snakemake's objects."""

    script: str
    settings: dict[str, Any]  # The keys are `wildcards` and `params`.
    inputs: list[Path]  # Receipts are left out, as they say nothing of a download's contents.
    outputs: list[Path]
    logs: list[Path]


class Supervisor(Protocol):
    """An object that can make Snakemake rerun jobs, and is told when each starts and ends.

    Its methods are called in Snakemake's main process.
    """

    def outdated(self, jobs: list[Job]) -> set[Job]:
        """Return the jobs whose outputs must be made again.

        In `jobs`, each job comes after the jobs that make its inputs.
        """

    def started(self, job: Job) -> None:
        """Note that a job has been submitted."""

    def ended(self, job: Job, has_succeeded: bool) -> None:
        """Note that a job has ended. If it has succeeded, its outputs are now in place."""
