"""What the `swellsite` command and the Snakefile, which runs in its process, tell each other."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from swellsite.workflow.leftovers import Leftovers

# Called with the study before any job is laid out. Only Snakemake knows it with every --config.
CHECKS: list[Callable[[Any], None]] = []
# The user's own file, for each copy that Snakemake was given in its place.
ORIGINALS: dict[Path, Path] = {}
# Gives the text that ends a run. The command prints it, unless it has left that to Snakemake.
last_words: Callable[[], str] = str
command_has_last_word = False
# By folder of results, once Snakemake has laid out a run that reaches the atlas.
LEFTOVERS: dict[Path, Leftovers] = {}
clean_command = "swellsite clean"
