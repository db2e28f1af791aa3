"""A run in the terminal: its progress by stage, and then why it stopped, if it did."""

from pathlib import Path
from signal import Signals

from rich.console import Console
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table

from swellsite.cli.progress import STAGES, Progress, spelled
from swellsite.workflow import failures, internals, locks

_MOST_FAULTS = 3


class Display:
    """A `Watcher`. On a terminal it draws bars, and elsewhere it prints a line for each stage."""

    def __init__(self, console: Console | None = None) -> None:
        self._console = console or Console(stderr=True, highlight=False, markup=False)
        self._progress, self._live = Progress(), list[Live]()
        self._names: dict[int, str] = {}
        self._failed: dict[int, str] = {}
        self._complaints: list[str] = []
        self.stopped_by: Signals | None = None

    def planned(self, jobs: dict[str, int]) -> None:
        """Begin to show them."""
        self._progress.plan(jobs)
        if self._console.is_terminal and not self._console.is_dumb_terminal:
            self._live.append(
                Live(console=self._console, get_renderable=self._bars, refresh_per_second=2)
            )
            self._live[0].start()
        else:
            self._say(f"{_jobs(self._progress.jobs.total())} to run.")

    def started(self, job: int, rule: str, name: str) -> None:
        """Time it."""
        self._names[job] = name
        self._progress.start(job, rule)

    def finished(self, job: int) -> None:
        """Count it, and say so if it was the last of its stage."""
        self._failed.pop(job, None)  # at an earlier attempt
        if (stage := self._progress.finish(job)) and not self._live:
            done, planned = self._progress.counts()[stage]
            if done == planned:
                self._say(f"{STAGES[stage]}: {_jobs(done)} done. {self._times()}")

    def failed(self, job: int, log: str) -> None:
        """Keep it for the end."""
        self._failed[job] = log

    def interrupted(self, by: Signals) -> None:
        """The jobs that then fail are no faults."""
        self.stopped_by = by

    def complained(self, message: str) -> None:
        """Keep it for the end."""
        self._complaints.append(message.strip())

    def close(self) -> None:
        """Leave the bars as they stand."""
        for live in self._live:
            live.stop()

    def explain(self) -> None:
        """Say why the run has stopped, what to do, and where to read more."""
        logs = [str(internals.last_log() or "")] if self._progress.jobs else []
        if self.stopped_by == Signals.SIGINT:
            causes = ["Swellsite: the run was interrupted."]
        elif self.stopped_by:
            causes = [f"Swellsite: the run {failures.told_to_stop(self.stopped_by.name)}"]
        elif self._failed:
            found = {
                failures.cause_of(self._names.get(job, ""), log): log
                for job, log in self._failed.items()
            }
            causes, logs = (list(own)[:_MOST_FAULTS] for own in (found, found.values()))
        else:
            causes = list(dict.fromkeys(map(_in_our_words, self._complaints)))
        for cause in causes:
            self._say(f"\n{cause}")
        if self._progress.jobs:
            self._say("\nWhat is finished is kept, and the same command goes on from there.")
        for log in filter(None, logs):
            self._say(f"The log is {log}")

    def _say(self, text: str) -> None:
        self._console.print(text, soft_wrap=True)

    def _times(self) -> str:
        left, elapsed = self._progress.left(), spelled(self._progress.elapsed)
        return f"{elapsed} so far" + (
            f", about {spelled(left)} left." if left and left >= 1 else "."
        )

    def _bars(self) -> Table:
        table = Table.grid(padding=(0, 2))
        for stage, (done, planned) in self._progress.counts().items():
            table.add_row(STAGES[stage], ProgressBar(planned, done, 30), f"{done:,} of {planned:,}")
        table.add_row("", self._times())
        return table


def _jobs(count: int) -> str:
    return f"{count:,} job{'s' * (count != 1)}"


def _in_our_words(complaint: str) -> str:
    if "cannot be locked" in complaint:
        return f"Swellsite: {locks.IN_USE}"
    return failures.full_disk(complaint, Path("results")) or complaint
