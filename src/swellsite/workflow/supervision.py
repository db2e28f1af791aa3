"""Keep a study's results up to date with its settings and inputs. See `recipes` and `leftovers`."""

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
    """Make Snakemake rerun outdated results, find leftover files and refuse read-only outputs.

    Call this while the Snakefile is being read, in Snakemake's main process.
    """

    def find_leftovers(jobs: list[Job]) -> None:
        """Store in `handover` the result files that none of the study's jobs writes any more."""
        # The atlas needs every result, so only a run that includes it knows what is left over.
        for results in (job.outputs[0].parent for job in jobs if job.script == "atlas"):
            past_output = partial(internals.past_output, workflow)
            handover.LEFTOVERS[results] = Leftovers.among(results, jobs, past_output)

    command = ["swellsite", "clean", *study_files[:1]]
    options = {"--configfile": study_files[1:], "--config": internals.config_overrides(workflow)}
    command += [word for flag, values in options.items() if values for word in (flag, *values)]
    handover.clean_command = shlex.join(command)
    handover.LEFTOVERS.clear()
    internals.supervised_by(Recipes(find_leftovers))
    internals.check_outputs_with(_require_writable)


def _require_writable(path: Path) -> None:
    """End the run with a message for the user if the path cannot be written."""
    try:
        disk.require_writable(path)
    except InputError as error:
        sys.exit(f"Swellsite: {error}")
