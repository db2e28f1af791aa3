"""`swellsite run`: the bundled workflow, in the current folder."""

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

_TAKE_A_YAML_FILE = ("--configfile", "--configfiles", "--profile", "--workflow-profile")
# With any other flag, the user wants something of Snakemake itself, and so gets its own output.
_QUIET_FLAGS = re.compile(
    r"(--(cores|jobs|config|configfiles?|profile|resources|set-threads|set-resources|keep-going"
    r"|force|forceall|forcerun|until|rerun-incomplete)(=.*)?|-[cj]\w*|-[kfFRU])"
)
_RUN_NOTHING = {"--unlock", "--report", "--delete-all-output", "--cleanup-metadata", "--version"}


def run_study(words: list[str]) -> int:
    """Run Snakemake in this process, and return its exit status."""
    study, rest = _prepared(words)
    if not set(rest) & _RUN_NOTHING:
        if disk.has_no_room(Path()):
            raise disk.full_disk_error(Path.cwd())
        handover.CHECKS[:] = [_require_readable]
    if locks.clear_if_dead():
        print("The lock of a run that has died is cleared.", file=sys.stderr)
    if is_verbose := "--verbose" in rest:  # given twice, it reaches Snakemake, which then tells all
        rest.remove("--verbose")
    is_plain = all(_QUIET_FLAGS.fullmatch(word) for word in rest if word.startswith("-"))
    # Snakemake would speak before the display has closed, and not at all if it has nothing to do.
    handover.command_has_last_word = is_plain
    arguments = snakemake_arguments(study, rest)
    status = _watched(arguments) if is_plain and not is_verbose else _status_of(arguments)
    if is_plain and not status:
        print(handover.last_words())
    return status


def plan_study(words: list[str]) -> int:
    """Have Snakemake lay out a run in silence and start no job, and return its exit status."""
    return _status_of([*snakemake_arguments(*_prepared(words)), "--dry-run", "--quiet", "all"])


def _prepared(words: list[str]) -> tuple[Path | None, list[str]]:
    """Return the study file to give to Snakemake, if one is named, and the other words."""
    study, rest = _study_and_rest(words)
    # Faults that Snakemake would meet first, and show with a traceback, are reported here.
    if study:
        read_yaml(study)
    else:
        hint_at_studies(rest)
    disk.require_writable(Path(".snakemake"))
    return study and _as_utf8(study), rest


def _status_of(arguments: list[str]) -> int:
    """A fault that the Snakefile finds in the study is passed on as one."""
    try:
        internals.run_snakemake(arguments)
    except SystemExit as stop:
        if isinstance(stop.code, str):
            raise InputError(stop.code.removeprefix("Swellsite: ")) from None
        return stop.code or 0
    return 0


def _watched(arguments: list[str]) -> int:
    from swellsite.cli.display import Display  # slow to import

    display = Display()
    os.environ[WATCHED] = "1"
    logging.raiseExceptions = False  # or on a full disk, each line of the log has a traceback
    try:
        status = _status_of([*internals.watched_by(display), *arguments])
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
    from swellsite.cli.check.report import require_readable  # slow to import

    require_readable(study)


def hint_at_studies(words: list[str]) -> None:
    """When no study is named, and so the demo is meant, though that looks like a slip."""
    if words and Path(f"{words[0]}.yaml").is_file():
        raise InputError(f"{words[0]}: that is no study. Did you mean {words[0]}.yaml?")
    if Path("study.yaml").is_file() and not any(w.startswith("--config") for w in words):
        print("This is the demo. For your own study, name study.yaml.", file=sys.stderr)


def snakemake_arguments(study: Path | None, rest: list[str]) -> list[str]:
    """The user's words, after what they leave unsaid. A list of values must not swallow theirs."""
    rest = [
        _bundled_profile(word) if flag == "--profile" else word
        for flag, word in pairwise(["", *rest])
    ]
    first = [] if any(word.startswith("--profile") for word in rest) else ["--cores", "all"]
    if study:
        lists = [at for at, word in enumerate(rest) if word in _TAKE_A_YAML_FILE[:2]]
        if lists:  # further files alter the study
            rest.insert(lists[-1] + 1, str(study))
        else:
            first += ["--configfile", str(study)]
    return [*first, "--snakefile", str(locations.ROOT / "Snakefile"), *rest]


def _as_utf8(study: Path) -> Path:
    """Snakemake reads only plain UTF-8, so a study in any other form is handed over as a copy."""
    text = yaml_text(study)
    if text == study.read_text(encoding="utf-8", errors="replace"):
        return study
    with atomic(copy := WORKING_CACHE.folder / "as-utf-8" / study.name) as scratch:
        scratch.write_text(text, encoding="utf-8")
    handover.ORIGINALS[copy.resolve()] = study
    return copy


def _study_and_rest(words: list[str]) -> tuple[Path | None, list[str]]:
    """The study is the YAML or JSON file that belongs to no flag."""
    found, flag = [], ""
    for at, word in enumerate(words):
        if word.startswith("--configfile="):
            return _study_and_rest([*words[:at], *word.split("=", 1), *words[at + 1 :]])
        if word.startswith("-"):
            flag = word
        elif flag not in _TAKE_A_YAML_FILE and re.fullmatch(r"[^=]*\.(ya?ml|json)", word.lower()):
            found.append(at)
        elif flag.endswith("profile"):
            flag = ""  # it takes one value
    if len(found) > 1:
        raise InputError(f"{words[found[1]]}: a run takes one study, and it has {words[found[0]]}.")
    if not found:
        return None, words
    return Path(words[found[0]]), words[: found[0]] + words[found[0] + 1 :]


def _bundled_profile(name: str) -> str:
    is_bundled = name.startswith("profiles/") and (locations.ROOT / name).is_dir()
    return str(locations.ROOT / name) if is_bundled and not Path(name).exists() else name
