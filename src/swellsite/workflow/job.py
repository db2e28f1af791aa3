"""The bridge between Snakemake and a script's function.

`run(function)` calls it with the job's inputs, outputs, params and wildcards, by name. The
function may also ask for `threads`, `config` and `provenance`. Params and `config` arrive in the
types that the function's annotations name.

A script may define `warm_up()`, for the launcher to load what the script loads only when running.
"""

import atexit
import gc
import logging
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any, TextIO, get_type_hints

from pydantic import TypeAdapter

from swellsite.core import locations, progress
from swellsite.core.atomic import sweep
from swellsite.core.errors import InputError
from swellsite.core.recent import while_unchanged
from swellsite.store.provenance import INHERITED, Provenance
from swellsite.study.settings.method import Method
from swellsite.workflow import internals, usage
from swellsite.workflow.events import WATCHED
from swellsite.workflow.launcher import FORKED
from swellsite.workflow.tuning import tune_process

# Most jobs are short, and collecting garbage among the imports that follow this one slows them.
gc.disable()

log = logging.getLogger("swellsite")

STORES = {".nc": "netcdf", ".gpkg": "geopackage", ".png": "png", ".jsonl": "json_data"}


def run(function: Callable[..., None]) -> None:
    """Run a job, with all its output in its log and bad input reported in one message."""
    tune_process()
    is_forked = FORKED in os.environ
    if not is_forked:
        gc.freeze()
    gc.enable()
    progress.restart()
    job = internals.current_job()
    params = dict(job.params.items())
    provenance = Provenance(synthetic=params.pop("stage")["synthetic"], settings=dict(params))
    with _logging(job, provenance) as terminal:
        offered = {"threads": job.threads, "provenance": provenance}
        offered |= dict(job.wildcards.items()) | dict(job.input.items()) | dict(job.output.items())
        wanted = get_type_hints(function)
        for name, value in (params | {"config": job.config}).items():
            if name in wanted:
                offered[name] = _typed(value, wanted[name])
        for path in job.output:
            sweep(path)
        try:
            _trace(job.input, Path("results", job.config["name"]), provenance)
            function(**{name: offered[name] for name in wanted if name in offered})
        except InputError as error:
            for stream in (sys.stderr, terminal):
                print(f"Swellsite: {error}", file=stream, flush=True)
            sys.exit(1)
    if is_forked:
        log.info("The launcher started this job.")
    log.info("Wrote %s. Used %s", ", ".join(job.output), usage.summary())
    sys.stdout.flush()
    atexit.register(os._exit, 0)  # every result is closed, and unloading the libraries is slow


def _typed(value: Any, kind: Any) -> Any:
    return (
        Method.of_selection(value) if kind is Method else TypeAdapter(kind).validate_python(value)
    )


def _trace(inputs: Iterable[str], results: Path, provenance: Provenance) -> None:
    """Inherit from the inputs that are results, and list the others as sources."""
    for path in map(Path, inputs):
        if not path.is_relative_to(results):
            provenance.sources.append(locations.named(path))
        elif path.suffix in STORES:
            provenance.inherit(_provenance_of(path))


@while_unchanged(most=1024)
def _provenance_of(path: Path) -> Provenance:
    store = import_module(f"swellsite.store.{STORES[path.suffix]}")
    return Provenance.from_attributes(store.attributes(path, INHERITED), path)


@contextmanager
def _logging(job: Any, provenance: Provenance) -> Iterator[TextIO]:
    """Send all output to the job's log, and yield the terminal, which gets word of its progress.

    The library's warnings go to the result too, whence they reach the atlas.
    """

    class Notes(logging.Handler):
        def emit(self, record: Any) -> None:
            provenance.notes.append(record.getMessage())

    # A watched run shows its own progress, and takes a fault from the log.
    shown = os.open(os.devnull, os.O_WRONLY) if WATCHED in os.environ else os.dup(2)
    with Path(job.log[0]).open("w") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    log.setLevel(logging.INFO)
    with os.fdopen(shown, "w") as terminal, ExitStack() as stack:
        words, name = logging.StreamHandler(terminal), " ".join([job.rule, *job.wildcards])
        words.setFormatter(logging.Formatter(f"{name.replace('%', '%%')}: %(message)s"))
        for logger, handler in ((progress.log, words), (log, Notes(logging.WARNING))):
            logger.addHandler(handler)
            stack.callback(logger.removeHandler, handler)
        yield terminal
