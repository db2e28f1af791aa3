"""What a run tells whoever watches or supervises it."""

from dataclasses import dataclass
from pathlib import Path
from signal import Signals
from typing import Any, Protocol

WATCHED = "SWELLSITE_WATCHED"  # set in the environment of such a run's jobs


class Watcher(Protocol):
    """Its methods are called one at a time, from a thread of Snakemake's."""

    def planned(self, jobs: dict[str, int]) -> None:
        """So many jobs of each rule are to run."""

    def started(self, job: int, rule: str, name: str) -> None:
        """The `name` is the rule's, with the job's wildcards."""

    def finished(self, job: int) -> None:
        """It has succeeded."""

    def failed(self, job: int, log: str) -> None:
        """It has failed, and its own log says why."""

    def interrupted(self, by: Signals) -> None:
        """The run has been told to stop, by Ctrl-C or by another signal."""

    def complained(self, message: str) -> None:
        """Snakemake has an error of its own."""


@dataclass(frozen=True, eq=False)
class Job:
    """One of Swellsite's jobs, as plain data."""

    script: str
    settings: dict[str, Any]  # its `wildcards` and `params`
    inputs: list[Path]  # without the receipts of downloads, which say nothing of their contents
    outputs: list[Path]
    logs: list[Path]


class Supervisor(Protocol):
    """Has a say in which jobs run. Its methods are called in Snakemake's main process."""

    def outdated(self, jobs: list[Job]) -> set[Job]:
        """Return the jobs whose outputs must be made again. Each job follows those it needs."""

    def started(self, job: Job) -> None:
        """The job has been submitted."""

    def ended(self, job: Job, has_succeeded: bool) -> None:
        """The job has ended, and its outputs are in place if it has succeeded."""
