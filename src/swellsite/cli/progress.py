"""Track how far a run has come, by stage, and estimate how long it may still take."""

import re
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from statistics import fmean, median

from swellsite.core import locations

# These are the stages' titles, keyed by the name of their rule file, in the order they are shown.
STAGES = {
    "download": "Wave files",
    "demo": "Making the demo's waves",
    "sites": "Free areas",
    "power": "Reading the hindcast",
    "kpis": "Indicators",
    "classify": "Potential",
    "nearshore": "Nearshore waves",
    "wec": "Converters' yields",
    "farms": "Farms",
    "demand": "Demand",
    "plan": "Plans",
    "climate": "Wave climate",
    "validation": "Buoys",
    "atlas": "Tables and atlas",
}
# The time left is estimated only after more than this share of the jobs has finished.
_LEAST_SHARE_FOR_ESTIMATE = 0.05


def stages_of_rules() -> dict[str, str]:
    """Return the stage of each Snakemake rule, found by reading the rule files."""
    files = {stage: locations.ROOT / "rules" / f"{stage}.smk" for stage in STAGES}
    return {
        rule: stage
        for stage, file in files.items()
        for rule in re.findall(r"(?m)^(?:rule|use rule \w+ as) (\w+)", file.read_text("utf-8"))
    }


@dataclass
class Progress:
    """The counts and durations of a run's jobs."""

    clock: Callable[[], float] = time.monotonic
    stage_of: dict[str, str] = field(default_factory=stages_of_rules)
    jobs: Counter[str] = field(default_factory=Counter)  # This counts the planned jobs by rule.
    # These are the durations of each rule's finished jobs.
    seconds: dict[str, list[float]] = field(default_factory=dict)
    running: dict[int, tuple[str, float]] = field(default_factory=dict)
    began: float = 0.0

    def plan(self, jobs: dict[str, int]) -> None:
        """Record how many jobs each rule will run, and start the clock."""
        self.jobs = Counter({rule: n for rule, n in jobs.items() if rule in self.stage_of})
        self.began = self.clock()

    def start(self, job: int, rule: str) -> None:
        """Record the time at which a job of this rule starts."""
        if rule in self.jobs:
            self.running[job] = rule, self.clock()

    def finish(self, job: int) -> str | None:
        """Record a job's duration and return its stage, or None if the job was not being timed."""
        if job not in self.running:
            return None
        rule, start_time = self.running.pop(job)
        self.seconds.setdefault(rule, []).append(self.clock() - start_time)
        return self.stage_of[rule]

    def counts(self) -> dict[str, tuple[int, int]]:
        """Return the numbers of finished and of planned jobs, for each stage that has any jobs."""
        done, planned = Counter[str](), Counter[str]()
        for rule, count in self.jobs.items():
            planned[self.stage_of[rule]] += count
            done[self.stage_of[rule]] += len(self.seconds.get(rule, ()))
        return {stage: (done[stage], planned[stage]) for stage in STAGES if planned[stage]}

    @property
    def elapsed(self) -> float:
        """Return the time since the run's jobs were planned, in seconds."""
        return self.clock() - self.began

    def seconds_left(self) -> float | None:
        """Estimate the time left in seconds, or return None if too few jobs have finished.

        Each remaining job is assumed to take the mean time of its rule. A rule with no finished job
        is given the median of those means. The sum is scaled by the ratio of elapsed time to job
        time so far, which allows for jobs that run in parallel.
        """
        if sum(map(len, self.seconds.values())) <= _LEAST_SHARE_FOR_ESTIMATE * self.jobs.total():
            return None
        mean_seconds = {rule: fmean(durations) for rule, durations in self.seconds.items()}
        typical_seconds = median(mean_seconds.values())
        remaining_seconds = sum(
            (count - len(self.seconds.get(rule, ()))) * mean_seconds.get(rule, typical_seconds)
            for rule, count in self.jobs.items()
        )
        spent_seconds = sum(map(sum, self.seconds.values()))
        return remaining_seconds * self.elapsed / spent_seconds if spent_seconds else None


def duration_text(seconds: float) -> str:
    """Return a duration as rounded text, in seconds, minutes or hours according to its length."""
    if seconds < 90:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"
