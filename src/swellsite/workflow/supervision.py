"""What the Snakefile calls to keep a study's results true to it: see `recipes` and `leftovers`."""

import shlex
import sys
from functools import partial
from pathlib import Path

from swellsite.core import disk
from swellsite.core.errors import InputError
from swellsite.workflow import handover, internals
from swellsite.workflow.events import Job
from swellsite.workflow.leftovers import Leftovers
from swellsite.workflow.recipes import Recipes


def supervise(workflow: internals.Workflow, study_files: list[str]) -> None:
    """Call as the Snakefile is read, in Snakemake's main process."""

    def find_leftovers(jobs: list[Job]) -> None:
        # The atlas rests on every result, so only a run that reaches it knows what is left over.
        for results in (job.outputs[0].parent for job in jobs if job.script == "atlas"):
            past_output = partial(internals.past_output, workflow)
            handover.LEFTOVERS[results] = Leftovers.among(results, jobs, past_output)

    words = ["swellsite", "clean", *study_files[:1]]
    options = {"--configfile": study_files[1:], "--config": internals.config_overrides(workflow)}
    words += [word for flag, values in options.items() if values for word in (flag, *values)]
    handover.clean_command = shlex.join(words)
    handover.LEFTOVERS.clear()
    internals.supervised_by(Recipes(find_leftovers))
    internals.check_outputs_with(_require_writable)


def _require_writable(path: Path) -> None:
    try:
        disk.require_writable(path)
    except InputError as error:
        sys.exit(f"Swellsite: {error}")
