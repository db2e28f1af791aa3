"""Show a run in the terminal: its progress by stage, and why it stopped if it did."""

from pathlib import Path
from signal import Signals

from rich.console import Console
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table

from swellsite.cli.progress import STAGES, Progress, duration_text
from swellsite.workflow import failures, internals, locks

_MOST_FAILURES_SHOWN = 3


class Display:
    """The display of a run's progress, which receives its events as a `workflow.events.Watcher`.

    On a terminal it draws progress bars. Elsewhere it prints a line as each stage ends.
    """

    def __init__(self, console: Console | None = None) -> None:
        self._console = console or Console(stderr=True, highlight=False, markup=False)
        self._progress, self._live = Progress(), list[Live]()
        self._job_names: dict[int, str] = {}
        self._failed_logs: dict[int, str] = {}
        self._snakemake_errors: list[str] = []
        self.stopped_by: Signals | None = None

    def planned(self, jobs: dict[str, int]) -> None:
        """Start the display, given the number of jobs that each rule will run."""
        self._progress.plan(jobs)
        if self._console.is_terminal and not self._console.is_dumb_terminal:
            self._live.append(
                Live(
                    console=self._console, get_renderable=self._progress_bars, refresh_per_second=2
                )
            )
            self._live[0].start()
        else:
            self._print(f"{_job_count_text(self._progress.jobs.total())} to run.")

    def started(self, job: int, rule: str, name: str) -> None:
        """Record that a job has started. `name` is its rule's name with its wildcards."""
        self._job_names[job] = name
        self._progress.start(job, rule)

    def finished(self, job: int) -> None:
        """Count a job as done. If there are no bars, print a line when its stage is complete."""
        self._failed_logs.pop(job, None)  # The job may have failed at an earlier attempt.
        if (stage := self._progress.finish(job)) and not self._live:
            done, planned = self._progress.counts()[stage]
            if done == planned:
                self._print(f"{STAGES[stage]}: {_job_count_text(done)} done. {self._time_text()}")

    def failed(self, job: int, log: str) -> None:
        """Record that a job has failed, with the path of its log, for `explain` to report."""
        self._failed_logs[job] = log

    def interrupted(self, by: Signals) -> None:
        """Record the signal that stopped the run, so that `explain` does not blame failed jobs."""
        self.stopped_by = by

    def complained(self, message: str) -> None:
        """Record an error message from Snakemake itself, for `explain` to report."""
        self._snakemake_errors.append(message.strip())

    def close(self) -> None:
        """Stop updating the progress bars, and leave them on the screen."""
        for live in self._live:
            live.stop()

    def explain(self) -> None:
        """Print why the run has stopped, what to do, and which logs say more."""
        logs = [str(internals.last_log() or "")] if self._progress.jobs else []
        if self.stopped_by == Signals.SIGINT:
            causes = ["Swellsite: the run was interrupted."]
        elif self.stopped_by:
            causes = [f"Swellsite: the run {failures.told_to_stop(self.stopped_by.name)}"]
        elif self._failed_logs:
            log_by_cause = {
                failures.cause_of(self._job_names.get(job, ""), log): log
                for job, log in self._failed_logs.items()
            }
            causes, logs = (
                list(items)[:_MOST_FAILURES_SHOWN]
                for items in (log_by_cause, log_by_cause.values())
            )
        else:
            causes = list(dict.fromkeys(map(_explain_snakemake_error, self._snakemake_errors)))
        for cause in causes:
            self._print(f"\n{cause}")
        if self._progress.jobs:
            self._print("\nWhat is finished is kept, and the same command goes on from there.")
        for log in filter(None, logs):
            self._print(f"The log is {log}")

    def _print(self, text: str) -> None:
        self._console.print(text, soft_wrap=True)

    def _time_text(self) -> str:
        """Return a sentence with the time elapsed and, if it can be estimated, the time left."""
        seconds_left, elapsed = self._progress.seconds_left(), duration_text(self._progress.elapsed)
        return f"{elapsed} so far" + (
            f", about {duration_text(seconds_left)} left."
            if seconds_left and seconds_left >= 1
            else "."
        )

    def _progress_bars(self) -> Table:
        """Return a table with a progress bar for each stage, and the times below them."""
        table = Table.grid(padding=(0, 2))
        for stage, (done, planned) in self._progress.counts().items():
            table.add_row(STAGES[stage], ProgressBar(planned, done, 30), f"{done:,} of {planned:,}")
        table.add_row("", self._time_text())
        return table


def _job_count_text(count: int) -> str:
    """Return a number of jobs as text, such as "1 job" or "1,200 jobs"."""
    return f"{count:,} job{'s' * (count != 1)}"


def _explain_snakemake_error(message: str) -> str:
    """Return Swellsite's advice for a locked folder or a full disk, or else the message itself."""
    if "cannot be locked" in message:
        return f"Swellsite: {locks.IN_USE}"
    return failures.full_disk(message, Path("results")) or message
