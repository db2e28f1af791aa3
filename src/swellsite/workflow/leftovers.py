"""Find and remove results left by an earlier form of the study, such as a removed island's."""

import textwrap
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from swellsite.store import records
from swellsite.workflow.events import Job

# Such a function looks up an output that has no record. It returns the date that the output's job
# gave it, and that job's logs.
PastOutput = Callable[[Path], tuple[float, list[Path]] | None]

_MAX_NAMES_LISTED = 15


@dataclass(frozen=True)
class Leftovers:
    """Files that Swellsite has written, and that no job of the study writes any more."""

    results: Path
    unchanged: list[Path]
    edited: list[Path]  # These were edited after Swellsite wrote them, so they are the user's.
    folders_in_use: set[Path]

    @classmethod
    def among(cls, results: Path, jobs: list[Job], past_output: PastOutput) -> "Leftovers":
        """Find the leftover files in a study's results folder, given all the jobs of the study."""
        current_files = {path for job in jobs for path in (*job.outputs, *job.logs)}
        other_files = {path for path in results.rglob("*") if path.is_file()} - current_files
        recorded = {path: record for path in other_files if (record := records.read(path))}
        is_unchanged = _unchanged_by_metadata(other_files - recorded.keys(), past_output)
        is_unchanged |= {path: records.is_as_written(path, recorded[path]) for path in recorded}
        return cls(
            results,
            sorted(path for path in is_unchanged if is_unchanged[path]),
            sorted(path for path in is_unchanged if not is_unchanged[path]),
            {folder for path in current_files for folder in path.parents},
        )

    def notice(self, clean_command: str) -> str:
        """Return the text that lists the leftover files after a run, or "" if there are none."""
        lines = []
        if self.unchanged:
            lines += [
                f"{self.results} still holds {_n_files(self.unchanged)} of an earlier form of the "
                "study, which these results do not use:",
                self._list_files(self.unchanged),
                f"To remove what is left over: {clean_command}",
            ]
        return "\n".join(filter(None, [*lines, self.notice_of_edited()]))

    def notice_of_edited(self) -> str:
        """Return the text that lists any edited leftovers, which are never removed."""
        if not self.edited:
            return ""
        return (
            f"{self.results} holds {_n_files(self.edited)} left over from an earlier form of the "
            "study, and edited since. Swellsite leaves edited files for you to move or delete:\n"
            + _wrap_names(str(path.relative_to(self.results)) for path in self.edited)
        )

    def remove(self) -> None:
        """Delete the leftover files that nobody has edited, and the folders that become empty."""
        for path in self.unchanged:
            path.unlink()
            records.remove(path)
            records.remove_empty_folders(self.results, path)

    def _list_files(self, paths: list[Path]) -> str:
        """Return a short, wrapped list of these files for the user.

        A folder that the study no longer uses is listed in place of the files in it.
        """
        names = set()
        for path in paths:
            unused = [folder for folder in path.parents if folder not in self.folders_in_use]
            name = (unused[-1] if unused else path).relative_to(self.results).as_posix()
            names.add(name + "/" * bool(unused))
        ranked = sorted(names, key=lambda name: (_listing_rank(name), name))
        return _wrap_names(
            ranked[:_MAX_NAMES_LISTED] + ["and more"] * (len(ranked) > _MAX_NAMES_LISTED)
        )


def _listing_rank(name: str) -> int:
    """Return a name's rank in the list: folders come first, and logs and copies of figures last."""
    if name.startswith(("logs/", "figures/atlas/")) or name.endswith(".pdf"):
        return 2
    return 0 if name.endswith("/") else 1


def _unchanged_by_metadata(paths: set[Path], past_output: PastOutput) -> dict[Path, bool]:
    """Find the files that Swellsite wrote without a record, and return whether each is unchanged.

    Earlier releases kept no records, so only Snakemake's metadata knows of their files.
    """
    outputs = {path: past for path in paths if (past := past_output(path))}
    # A file that is a hard link to another has the date of the later of their two jobs.
    dates = {date for date, _ in outputs.values()}
    logs = {log for _, job_logs in outputs.values() for log in job_logs} & paths
    return dict.fromkeys(logs, True) | {
        path: path.stat().st_mtime in dates and not Path(f"{path}-wal").exists() for path in outputs
    }


def _n_files(paths: list[Path]) -> str:
    """Return the number of files as text, such as "1 file" or "12 files"."""
    return f"{len(paths):,} file{'s' * (len(paths) != 1)}"


def _wrap_names(names: Iterable[str]) -> str:
    """Join names with commas, in indented lines of at most 80 characters."""
    return textwrap.fill(
        ", ".join(names),
        80,
        initial_indent="  ",
        subsequent_indent="  ",
        break_long_words=False,
        break_on_hyphens=False,
    )
