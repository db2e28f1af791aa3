"""Variables shared by the `swellsite` command and the Snakefile, which run in one process."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from swellsite.workflow.leftovers import Leftovers

# These functions are called with the study before any job is planned. The command cannot call them
# itself, because only Snakemake knows the study with every --config option applied.
CHECKS: list[Callable[[Any], None]] = []
# Where Snakemake was given a copy of a study file, this maps the copy to the user's original.
ORIGINALS: dict[Path, Path] = {}
# This function returns the text that ends a run. The command prints the text if
# `command_prints_closing_text` is true. Otherwise the Snakefile prints it.
closing_text: Callable[[], str] = str
command_prints_closing_text = False
# The leftover files of each results folder are known once a run with the atlas has been planned.
LEFTOVERS: dict[Path, Leftovers] = {}
clean_command = "swellsite clean"
