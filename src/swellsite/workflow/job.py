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
import re
import sys
import time
from collections.abc import Callable, Iterable
from importlib import import_module
from pathlib import Path
from typing import Any, get_type_hints

from pydantic import TypeAdapter

from swellsite.core import locations, progress
from swellsite.core.atomic import sweep
from swellsite.core.errors import InputError
from swellsite.store.provenance import INHERITED, Provenance
from swellsite.study.settings.method import Method
from swellsite.workflow import internals, launch
from swellsite.workflow.events import WATCHED
from swellsite.workflow.tuning import tune_process

# Most jobs are short, and collecting garbage among the imports that follow this one slows them.
gc.disable()

log = logging.getLogger("swellsite")

STORES = {".nc": "netcdf", ".gpkg": "geopackage", ".png": "png"}


def run(function: Callable[..., None]) -> None:
    """Run a job, with all its output in its log and bad input reported in one message."""
    tune_process()
    gc.freeze()
    gc.enable()
    progress.restart()
    job = internals.current_job()
    # A watched run shows its own progress, and takes a fault from the log.
    terminal = os.fdopen(
        os.open(os.devnull, os.O_WRONLY) if WATCHED in os.environ else os.dup(2), "w"
    )
    with Path(job.log[0]).open("w") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)

    params = dict(job.params.items())
    provenance = Provenance(synthetic=params.pop("stage")["synthetic"], settings=dict(params))
    _keep_warnings(provenance)
    shown = logging.StreamHandler(terminal)
    shown.setFormatter(
        logging.Formatter(f"{' '.join([job.rule, *job.wildcards]).replace('%', '%%')}: %(message)s")
    )
    logging.getLogger("swellsite.progress").addHandler(shown)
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
    if launch.FORKED in os.environ:
        log.info("The launcher started this job.")
    log.info("Wrote %s. Used %s", ", ".join(job.output), _usage())
    sys.stdout.flush()
    atexit.register(os._exit, 0)  # every result is closed, and unloading the libraries is slow


def _typed(value: Any, kind: Any) -> Any:
    return (
        Method.of_selection(value) if kind is Method else TypeAdapter(kind).validate_python(value)
    )


def _usage() -> str:
    """The processor time, and the peak memory where the system tells it."""
    status = Path("/proc/self/status")
    peak = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    return f"{time.process_time():.2f} s" + (
        f" and {int(peak[1]) * 1.024 / 1000:.0f} MB" if peak else ""
    )


def _trace(inputs: Iterable[str], results: Path, provenance: Provenance) -> None:
    """Inherit from the inputs that are results, and list the others as sources."""
    for path in map(Path, inputs):
        if not path.is_relative_to(results):
            provenance.sources.append(locations.named(path))
        elif path.suffix in STORES:
            store = import_module(f"swellsite.store.{STORES[path.suffix]}")
            # NetCDF gives each attribute at a price, where the others give all at once.
            attributes = store.attributes(path, *[INHERITED] * (path.suffix == ".nc"))
            provenance.inherit(Provenance.from_attributes(attributes, path))


def _keep_warnings(provenance: Provenance) -> None:
    """Send the library's warnings to the log, and to the result, whence they reach the atlas."""

    class Notes(logging.Handler):
        def emit(self, record: Any) -> None:
            provenance.notes.append(record.getMessage())

    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    log.setLevel(logging.INFO)
    log.addHandler(Notes(logging.WARNING))
