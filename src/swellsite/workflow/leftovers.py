"""Results that an earlier form of the study has left, such as those of an island now removed."""

import textwrap
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from swellsite.store import records
from swellsite.workflow.events import Job

# For an output that has no record: the date that its job gave it, and that job's logs.
PastOutput = Callable[[Path], tuple[float, list[Path]] | None]

_MOST_NAMED = 15


@dataclass(frozen=True)
class Leftovers:
    """Files that Swellsite has written, and that no job of the study writes any more."""

    results: Path
    unchanged: list[Path]
    edited: list[Path]  # since Swellsite wrote them, so that they are now the user's
    folders_in_use: set[Path]

    @classmethod
    def among(cls, results: Path, jobs: list[Job], past_output: PastOutput) -> "Leftovers":
        """Find them in a study's folder of results, given all the jobs of the study."""
        current = {path for job in jobs for path in (*job.outputs, *job.logs)}
        others = {path for path in results.rglob("*") if path.is_file()} - current
        recorded = {path: record for path in others if (record := records.read(path))}
        is_unchanged = _of_earlier_releases(others - recorded.keys(), past_output)
        is_unchanged |= {path: records.is_as_written(path, recorded[path]) for path in recorded}
        return cls(
            results,
            sorted(path for path in is_unchanged if is_unchanged[path]),
            sorted(path for path in is_unchanged if not is_unchanged[path]),
            {folder for path in current for folder in path.parents},
        )

    def notice(self, clean_command: str) -> str:
        """Return the lines that name them at the end of a run, or no text if there are none."""
        lines = []
        if self.unchanged:
            lines += [
                f"{self.results} still holds {_files(self.unchanged)} of an earlier form of the "
                "study, which these results do not use:",
                self._named(self.unchanged),
                f"To remove what is left over: {clean_command}",
            ]
        return "\n".join(filter(None, [*lines, self.notice_of_edited()]))

    def notice_of_edited(self) -> str:
        """Return the lines that name those which are never removed, or no text."""
        if not self.edited:
            return ""
        return (
            f"{self.results} holds {_files(self.edited)} left over from an earlier form of the "
            "study, and edited since. Swellsite leaves edited files for you to move or delete:\n"
            + _wrapped(str(path.relative_to(self.results)) for path in self.edited)
        )

    def remove(self) -> None:
        """Delete those that nobody has edited, and the folders that this leaves empty."""
        for path in self.unchanged:
            path.unlink()
            records.remove(path)
            records.remove_empty_folders(self.results, path)

    def _named(self, paths: list[Path]) -> str:
        """A folder that the study no longer uses stands for its files."""
        names = set()
        for path in paths:
            unused = [folder for folder in path.parents if folder not in self.folders_in_use]
            name = (unused[-1] if unused else path).relative_to(self.results).as_posix()
            names.add(name + "/" * bool(unused))
        ranked = sorted(names, key=lambda name: (_rank_of(name), name))
        return _wrapped(ranked[:_MOST_NAMED] + ["and more"] * (len(ranked) > _MOST_NAMED))


def _rank_of(name: str) -> int:
    """Whole folders are named first, and logs and the copies of figures last."""
    if name.startswith(("logs/", "figures/atlas/")) or name.endswith(".pdf"):
        return 2
    return 0 if name.endswith("/") else 1


def _of_earlier_releases(paths: set[Path], past_output: PastOutput) -> dict[Path, bool]:
    """Return whether each is unchanged, for the files that only Snakemake's metadata knows of."""
    outputs = {path: past for path in paths if (past := past_output(path))}
    # A file that is a hard link to another has the date of the later of their two jobs.
    dates = {date for date, _ in outputs.values()}
    logs = {log for _, job_logs in outputs.values() for log in job_logs} & paths
    return dict.fromkeys(logs, True) | {
        path: path.stat().st_mtime in dates and not Path(f"{path}-wal").exists() for path in outputs
    }


def _files(paths: list[Path]) -> str:
    return f"{len(paths):,} file{'s' * (len(paths) != 1)}"


def _wrapped(names: Iterable[str]) -> str:
    return textwrap.fill(
        ", ".join(names),
        80,
        initial_indent="  ",
        subsequent_indent="  ",
        break_long_words=False,
        break_on_hyphens=False,
    )
