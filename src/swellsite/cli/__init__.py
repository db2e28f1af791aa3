"""The `swellsite` command, with its subcommands `init`, `check`, `run` and `clean`."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from swellsite.cli.clean import clean_study
from swellsite.cli.run import hint_at_studies, run_study
from swellsite.core import locations
from swellsite.core.errors import InputError
from swellsite.core.version import __version__

_RUN_HELP = """Run a study in the current folder; without one, the demo. Every other flag and target
goes to Snakemake, such as --dry-run, --report, or --profile profiles/slurm."""
_CLEAN_HELP = """\
Remove the results that an earlier form of a study has left, such as those of an island
that it no longer has. Files that Swellsite did not write, and those edited since, are kept."""
_BROKEN_PIPE = 141  # A shell gives this status to a program whose output pipe has closed.


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the `swellsite` command with these arguments, or `sys.argv`; return its exit status."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    try:
        status = _run_command(words)
        sys.stdout.flush()
    except InputError as error:
        print(f"Swellsite: {error}", file=sys.stderr)
        return 1
    except BrokenPipeError:  # This happens with `swellsite check | head`, for example.
        # Python flushes the output once more as it exits, and would report that failure too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    return status


def _run_command(words: list[str]) -> int:
    """Run the subcommand that the command-line words name, and return its exit status."""
    passed_to_snakemake = {"run": run_study, "clean": clean_study}
    if words and words[0] in passed_to_snakemake and not {"-h", "--help"} & set(words):
        return passed_to_snakemake[words[0]](words[1:])
    options = _parser().parse_args(words)
    return _init_command(options) if options.command == "init" else _check_command(options.study)


def _parser() -> argparse.ArgumentParser:
    """Return the parser of the command line. For `run` and `clean`, it only gives the help."""
    parser = argparse.ArgumentParser(prog="swellsite", description="Where to put which wave farm.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)
    init = commands.add_parser("init", help="write a study of a place, or an example")
    init.add_argument("study", type=Path, nargs="?", default="study.yaml", help="its name")
    location = init.add_mutually_exclusive_group()
    location.add_argument("--near", metavar="PLACE", help="a town, a country, or 'lon, lat'")
    edges = ("WEST", "SOUTH", "EAST", "NORTH")
    location.add_argument("--bbox", type=float, nargs=4, metavar=edges, help="a box, in degrees")
    init.add_argument(
        "--radius-km", type=float, metavar="R", help="round the place; 50 if not given"
    )
    check = commands.add_parser("check", help="say what is understood of each input; run nothing")
    run = commands.add_parser("run", help="run a study, or the demo", description=_RUN_HELP)
    clean = commands.add_parser("clean", help="remove leftover results", description=_CLEAN_HELP)
    clean.add_argument("-n", "--dry-run", action="store_true", help="list them, and remove nothing")
    for command in (check, run, clean):
        command.add_argument("study", type=Path, nargs="?", help="a study file; else the demo")
    run.add_argument("--cores", metavar="N", help="how many to use; all, if not given")
    run.add_argument("--verbose", action="store_true", help="show Snakemake's own output")
    return parser


def _init_command(options: argparse.Namespace) -> int:
    """Run `swellsite init`: write a study of a place, or the template. Return the exit status."""
    path = options.study
    if options.radius_km is not None and options.near is None:
        raise InputError("--radius-km needs --near. Add that, or leave it out.")
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(f"{path}: a study file's name ends in .yaml. Add that.")
    try:
        if options.near is not None or options.bbox:
            print(_write_first_study(options))
        else:
            with path.open("xb") as file:
                file.write((locations.CONFIG / "template.yaml").read_bytes())
            print(f"Wrote {path}.")
    except FileExistsError:
        raise InputError(f"{path}: it exists already. Give another name.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}). Give another.") from None
    print(f"Edit it as you need, then try `swellsite check {path}` and `swellsite run {path}`.")
    return 0


def _write_first_study(options: argparse.Namespace) -> str:
    """Write a study of the area that `--bbox` or `--near` gives, and return a message to print."""
    # This module is slow to import.
    from swellsite.start.first_study import box_near, checked_box, write_study

    if options.bbox:
        return write_study(options.study, checked_box(options.bbox), "")
    radius_km = 50 if options.radius_km is None else options.radius_km
    return write_study(options.study, *box_near(options.near, radius_km))


def _check_command(path: Path | None) -> int:
    """Run `swellsite check` on a study file, or on the demo if None. Return the exit status."""
    from swellsite.cli.check.report import check
    from swellsite.study.documents import read_yaml
    from swellsite.study.study import Study

    if not path:
        hint_at_studies([])
    study = Study(read_yaml(path), str(path)) if path else Study({}, None)
    return 0 if check(study, print) else 1
