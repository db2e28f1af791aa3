"""Timing a study, and reading what its jobs used."""

import re
import shutil
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import yaml

ROOT = Path(__file__).parents[1]


def timed(function: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    start = time.perf_counter()
    result = function(*arguments)
    return time.perf_counter() - start, result


class Run:
    """A study in a fresh folder."""

    def __init__(self, folder: Path, study: dict[str, Any], cores: int) -> None:
        self.folder, self.study, self.cores = folder / "run", study | {"name": "bench"}, cores
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir(parents=True)
        self.results = self.folder / "results/bench"

    def __call__(self, *targets: str) -> float:
        """The seconds that Snakemake takes, from its start to its end."""
        (self.folder / "study.yaml").write_text(yaml.safe_dump(self.study, sort_keys=False))
        words = [
            sys.executable,
            "-m",
            "snakemake",
            *(f"results/bench/{target}" for target in targets),
        ]
        words += [
            "--cores",
            str(self.cores),
            "-s",
            ROOT / "Snakefile",
            "--configfile",
            "study.yaml",
        ]
        self.started = time.time()
        seconds, done = timed(
            lambda: subprocess.run(words, cwd=self.folder, capture_output=True, text=True)
        )
        if done.returncode:
            sys.exit(done.stderr[-3000:])
        return seconds

    def jobs(self, since: float = 0) -> dict[str, np.ndarray]:
        """By rule: each job's processor seconds and peak MB, from its log."""
        found = defaultdict(list)
        for log in self.results.glob("logs/**/*.log"):
            if log.stat().st_mtime >= since:
                seconds, mb = re.findall(r"Used ([\d.]+) s(?: and (\d+) MB)?", log.read_text())[-1]
                found[Path(log.relative_to(self.results).parts[1]).stem].append(
                    (float(seconds), float(mb or "nan"))
                )
        return {rule: np.array(jobs) for rule, jobs in found.items()}
