"""The `swellsite` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from swellsite import __version__
from swellsite.errors import InputError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    parser = argparse.ArgumentParser(prog="swellsite", description="Where to put which wave farm.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)
    check = commands.add_parser("check", help="say what is understood of each input; run nothing")
    check.add_argument("study", type=Path, nargs="?", help="a study file; if omitted, the demo")
    given = parser.parse_args(arguments)
    try:
        return _check(given.study)
    except InputError as error:
        print(f"Swellsite: {error}", file=sys.stderr)
        return 1


def _check(path: Path | None) -> int:
    from swellsite.check.report import check
    from swellsite.study.documents import read_yaml
    from swellsite.study.plan import Study

    study = Study(read_yaml(path), str(path)) if path else Study({}, None)
    return 0 if check(study, print) else 1
