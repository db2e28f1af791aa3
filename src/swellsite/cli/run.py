"""`swellsite run`, which runs the bundled Snakemake workflow in the current folder."""

import logging
import os
import re
import signal
import sys
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from swellsite.core import disk, locations
from swellsite.core.atomic import atomic
from swellsite.core.errors import InputError
from swellsite.readers.waves.cache import WORKING_CACHE
from swellsite.study.documents import read_yaml, yaml_text
from swellsite.workflow import handover, internals, locks
from swellsite.workflow.events import WATCHED

if TYPE_CHECKING:
    from swellsite.study.study import Study

_FLAGS_TAKING_YAML = ("--configfile", "--configfiles", "--profile", "--workflow-profile")
# With any other flag, the user wants something of Snakemake itself, and so gets its own output.
_QUIET_FLAGS = re.compile(
    r"(--(cores|jobs|config|configfiles?|profile|resources|set-threads|set-resources|keep-going"
    r"|force|forceall|forcerun|until|rerun-incomplete)(=.*)?|-[cj]\w*|-[kfFRU])"
)
_FLAGS_RUNNING_NO_JOB = {
    "--unlock",
    "--report",
    "--delete-all-output",
    "--cleanup-metadata",
    "--version",
}


def run_study(words: list[str]) -> int:
    """Run a study with Snakemake in this process, and return the exit status.

    `words` are the command-line arguments after `run`.
    """
    study, rest = _prepare_study(words)
    if not set(rest) & _FLAGS_RUNNING_NO_JOB:
        if disk.has_no_room(Path()):
            raise disk.full_disk_error(Path.cwd())
        handover.CHECKS[:] = [_require_readable]
    if locks.clear_if_dead():
        print("The lock of a run that has died is cleared.", file=sys.stderr)
    # If --verbose is given twice, the second one reaches Snakemake and turns on its debug output.
    if is_verbose := "--verbose" in rest:
        rest.remove("--verbose")
    has_only_quiet_flags = all(
        _QUIET_FLAGS.fullmatch(word) for word in rest if word.startswith("-")
    )
    # This command prints the final summary itself. Snakemake would print it before the display has
    # closed, and not at all if there is nothing to do.
    handover.command_prints_closing_text = has_only_quiet_flags
    arguments = snakemake_arguments(study, rest)
    status = (
        _run_with_display(arguments)
        if has_only_quiet_flags and not is_verbose
        else _run_snakemake(arguments)
    )
    if has_only_quiet_flags and not status:
        print(handover.closing_text())
    return status


def plan_study(words: list[str]) -> int:
    """Have Snakemake work out a study's jobs in a silent dry run, and return its exit status."""
    return _run_snakemake(
        [*snakemake_arguments(*_prepare_study(words)), "--dry-run", "--quiet", "all"]
    )


def _prepare_study(words: list[str]) -> tuple[Path | None, list[str]]:
    """Return the study file to give to Snakemake, or None, and the other command-line words.

    This also checks that the study is valid YAML and that Snakemake's folder can be written.
    """
    study, rest = _study_and_rest(words)
    # Faults that Snakemake would meet first, and show with a traceback, are reported here.
    if study:
        read_yaml(study)
    else:
        hint_at_studies(rest)
    disk.require_writable(Path(".snakemake"))
    return study and _as_utf8(study), rest


def _run_snakemake(arguments: list[str]) -> int:
    """Run Snakemake with these arguments, and return its exit status.

    If the Snakefile exits with a message about a fault in the study, raise that as an `InputError`.
    """
    try:
        internals.run_snakemake(arguments)
    except SystemExit as stop:
        if isinstance(stop.code, str):
            raise InputError(stop.code.removeprefix("Swellsite: ")) from None
        return stop.code or 0
    return 0


def _run_with_display(arguments: list[str]) -> int:
    """Run Snakemake with the progress display, explain any failure, and return the exit status."""
    from swellsite.cli.display import Display  # This is slow to import.

    display = Display()
    os.environ[WATCHED] = "1"
    # Without this, each line that is logged on a full disk would print a traceback.
    logging.raiseExceptions = False
    try:
        status = _run_snakemake([*internals.watched_by(display), *arguments])
    except KeyboardInterrupt:
        display.interrupted(signal.SIGINT)
        status = 1
    finally:
        display.close()
        del os.environ[WATCHED]
    if status:
        display.explain()
    return 128 + display.stopped_by if status and display.stopped_by else status


def _require_readable(study: "Study") -> None:
    """Raise `InputError` if an input of the study, other than the waves and buoys, is faulty."""
    from swellsite.cli.check.report import require_readable  # This is slow to import.

    require_readable(study)


def hint_at_studies(words: list[str]) -> None:
    """Warn a user who has named no study, and so gets the demo, if that looks like a mistake.

    Raise `InputError` if the first word is a study's name without `.yaml`. Print a hint if the
    current folder holds a `study.yaml`.
    """
    if words and Path(f"{words[0]}.yaml").is_file():
        raise InputError(f"{words[0]}: that is no study. Did you mean {words[0]}.yaml?")
    if Path("study.yaml").is_file() and not any(word.startswith("--config") for word in words):
        print("This is the demo. For your own study, name study.yaml.", file=sys.stderr)


def snakemake_arguments(study: Path | None, rest: list[str]) -> list[str]:
    """Return Snakemake's arguments: the defaults, the study and the Snakefile, then the user's.

    `rest` holds the user's words other than the study. `--snakefile` comes just before them, so
    that a flag which takes a list of values cannot swallow them.
    """
    rest = [
        _resolve_profile(word) if flag == "--profile" else word
        for flag, word in pairwise(["", *rest])
    ]
    defaults = [] if any(word.startswith("--profile") for word in rest) else ["--cores", "all"]
    if study:
        configfile_flags = [
            position for position, word in enumerate(rest) if word in _FLAGS_TAKING_YAML[:2]
        ]
        if configfile_flags:  # The study goes first, so that the user's further files override it.
            rest.insert(configfile_flags[-1] + 1, str(study))
        else:
            defaults += ["--configfile", str(study)]
    return [*defaults, "--snakefile", str(locations.ROOT / "Snakefile"), *rest]


def _as_utf8(study: Path) -> Path:
    """Return the study's path, or that of a UTF-8 copy if the file has any other encoding.

    Snakemake reads only plain UTF-8.
    """
    text = yaml_text(study)
    if text == study.read_text(encoding="utf-8", errors="replace"):
        return study
    with atomic(copy := WORKING_CACHE.folder / "as-utf-8" / study.name) as scratch:
        scratch.write_text(text, encoding="utf-8")
    handover.ORIGINALS[copy.resolve()] = study
    return copy


def _study_and_rest(words: list[str]) -> tuple[Path | None, list[str]]:
    """Split command-line words into the study's path, or None, and all the other words.

    The study is the YAML or JSON file that is not the value of a flag.
    """
    study_positions, flag = [], ""
    for position, word in enumerate(words):
        if word.startswith("--configfile="):
            return _study_and_rest([*words[:position], *word.split("=", 1), *words[position + 1 :]])
        if word.startswith("-"):
            flag = word
        elif flag not in _FLAGS_TAKING_YAML and re.fullmatch(r"[^=]*\.(ya?ml|json)", word.lower()):
            study_positions.append(position)
        elif flag.endswith("profile"):
            flag = ""  # A profile flag takes only one value.
    if len(study_positions) > 1:
        raise InputError(
            f"{words[study_positions[1]]}: a run takes one study, "
            f"and it has {words[study_positions[0]]}."
        )
    if not study_positions:
        return None, words
    return Path(words[study_positions[0]]), words[: study_positions[0]] + words[
        study_positions[0] + 1 :
    ]


def _resolve_profile(name: str) -> str:
    """Return the path of the bundled profile that `name` refers to, or else `name` itself.

    A profile of that name in the current folder takes precedence over the bundled one.
    """
    is_bundled = name.startswith("profiles/") and (locations.ROOT / name).is_dir()
    return str(locations.ROOT / name) if is_bundled and not Path(name).exists() else name
