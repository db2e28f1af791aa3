"""The bridge between Snakemake and a script's function.

`run(function)` calls the function with the job's inputs, outputs, params and wildcards, matched by
name. The function may also ask for `threads`, `config` and `provenance`. Params and `config` are
converted to the types that the function's annotations name.

A script that uses compiled loops also defines `warm_up()`, by which `make compiled` compiles them
ahead of the tests and the benchmark.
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
from swellsite.core.file_cache import while_unchanged
from swellsite.store.provenance import INHERITED, Provenance
from swellsite.study.settings.method import Method
from swellsite.workflow import internals, usage
from swellsite.workflow.events import WATCHED
from swellsite.workflow.launcher import IN_WORKER
from swellsite.workflow.tuning import tune_process

# Most jobs are short, and collecting garbage among the imports that follow this one slows them.
gc.disable()

log = logging.getLogger("swellsite")

# For each file suffix, this names the module in `swellsite.store` that reads a result's provenance.
STORES = {".nc": "netcdf", ".gpkg": "geopackage", ".png": "png", ".jsonl": "json_data"}


def run(function: Callable[..., None]) -> None:
    """Run a script's main function as a Snakemake job.

    All output goes to the job's log. Bad input is reported in one message, without a traceback.
    """
    tune_process()
    is_in_worker = IN_WORKER in os.environ
    if not is_in_worker:
        gc.freeze()
    gc.enable()
    progress.restart()
    job = internals.current_job()
    params = dict(job.params.items())
    provenance = Provenance(synthetic=params.pop("stage")["synthetic"], settings=dict(params))
    with _output_to_log(job, provenance) as terminal:
        arguments = {"threads": job.threads, "provenance": provenance}
        arguments |= (
            dict(job.wildcards.items()) | dict(job.input.items()) | dict(job.output.items())
        )
        parameter_types = get_type_hints(function)
        for name, value in (params | {"config": job.config}).items():
            if name in parameter_types:
                arguments[name] = _convert_to_type(value, parameter_types[name])
        for path in job.output:
            sweep(path)
        try:
            _record_inputs(job.input, Path("results", job.config["name"]), provenance)
            function(**{name: arguments[name] for name in parameter_types if name in arguments})
        except InputError as error:
            for stream in (sys.stderr, terminal):
                print(f"Swellsite: {error}", file=stream, flush=True)
            sys.exit(1)
    if is_in_worker:
        log.info("A worker ran this job.")
    log.info("Wrote %s. Used %s", ", ".join(job.output), usage.summary())
    sys.stdout.flush()
    atexit.register(os._exit, 0)  # Exit at once: all results are closed, and unloading is slow.


def _convert_to_type(value: Any, annotation: Any) -> Any:
    """Validate a param or the config, and convert it to the type that the script asks for."""
    return (
        Method.of_selection(value)
        if annotation is Method
        else TypeAdapter(annotation).validate_python(value)
    )


def _record_inputs(inputs: Iterable[str], results: Path, provenance: Provenance) -> None:
    """Add a job's inputs to its provenance.

    An input in the `results` folder passes on its provenance. Any other is listed as a source.
    """
    for path in map(Path, inputs):
        if not path.is_relative_to(results):
            provenance.sources.append(locations.named(path))
        elif path.suffix in STORES:
            provenance.inherit(_provenance_of(path))


@while_unchanged(most=1024)
def _provenance_of(path: Path) -> Provenance:
    """Read the provenance that is stored in a result file."""
    store = import_module(f"swellsite.store.{STORES[path.suffix]}")
    return Provenance.from_attributes(store.attributes(path, INHERITED), path)


@contextmanager
def _output_to_log(job: Any, provenance: Provenance) -> Iterator[TextIO]:
    """Send all output to the job's log, and yield a stream to the terminal for progress messages.

    The library's warnings are also added to the result's notes, and from there reach the atlas.
    """

    class Notes(logging.Handler):
        def emit(self, record: Any) -> None:
            """Add a logged warning to the notes in the result's provenance."""
            provenance.notes.append(record.getMessage())

    # A watched run shows its own progress, and reads any error from the job's log.
    terminal_descriptor = os.open(os.devnull, os.O_WRONLY) if WATCHED in os.environ else os.dup(2)
    with Path(job.log[0]).open("w") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    log.setLevel(logging.INFO)
    with os.fdopen(terminal_descriptor, "w") as terminal, ExitStack() as stack:
        console, name = (logging.StreamHandler(terminal), " ".join([job.rule, *job.wildcards]))
        console.setFormatter(logging.Formatter(f"{name.replace('%', '%%')}: %(message)s"))
        for logger, handler in ((progress.log, console), (log, Notes(logging.WARNING))):
            logger.addHandler(handler)
            stack.callback(logger.removeHandler, handler)
        yield terminal
