"""A worker: the process that runs one job after another for the `launcher`.

Its arguments are the paths of scripts to import while it waits for its first job. It ends when a
job fails, when it has grown too large, and when the run that started it ends.
"""

import gc
import os
import pickle
import runpy
import signal
import sys
import tempfile
import threading
import traceback
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import BinaryIO, NoReturn

import psutil

from swellsite.workflow import internals, usage
from swellsite.workflow.launcher import READY_FOR_MORE, RETIRING

Job = tuple[str, Path, dict[str, str]]  # A script, its working directory and its environment.

_MOST_RETAINED_BYTES = 900_000_000  # A worker ends if it holds more than this after a job.
# A worker ends after one of these scripts, because the download services' clients keep state.
_SCRIPTS_THAT_END_A_WORKER = ("fetch_waves",)


def serve(expected_scripts: list[str]) -> NoReturn:
    """Run the jobs that arrive on the standard input, and answer on the standard output."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # The two pipes are moved aside, so that no job can read from them or print to them.
    requests, answers = os.fdopen(os.dup(0), "rb"), os.dup(1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    jobs = SimpleQueue[Job]()
    threading.Thread(target=_receive, args=(requests, jobs), daemon=True).start()

    internals.import_preamble()
    while expected_scripts and jobs.empty():
        with suppress(Exception):  # A job that needs the script will report the same error.
            runpy.run_path(expected_scripts.pop(0))
    gc.freeze()  # The libraries' objects stay, so the collector need not look at them again.

    while _run_script(*(job := jobs.get())):
        is_small = psutil.Process().memory_info().rss < _MOST_RETAINED_BYTES
        if not is_small or internals.script_name(job[0]) in _SCRIPTS_THAT_END_A_WORKER:
            os.write(answers, RETIRING)
            break
        os.write(answers, READY_FOR_MORE)
    os._exit(1)


def _receive(requests: BinaryIO, jobs: SimpleQueue[Job]) -> NoReturn:
    """Queue each job as it arrives. If the run has been killed, end at once, even within a job."""
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            jobs.put(pickle.load(requests))
    os._exit(1)


def _run_script(file: str, folder: Path, environment: dict[str, str]) -> bool:
    """Run a job's script, restore the streams and `sys.path`, and return whether it succeeded."""
    saved_streams, saved_path = {number: os.dup(number) for number in (1, 2)}, list(sys.path)
    try:
        os.chdir(folder)
        os.environ.clear()
        os.environ.update(environment)
        tempfile.tempdir = None  # The temporary folder must follow the new environment.
        usage.restart()
        runpy.run_path(file, run_name="__main__")
    except SystemExit as stop:
        return not stop.code
    except BaseException:
        traceback.print_exc()
        return False
    finally:
        gc.collect(1)  # This closes the files that the job has read, and skips long-lived objects.
        with suppress(OSError):
            sys.stdout.flush()
            sys.stderr.flush()
        for number, saved_descriptor in saved_streams.items():
            os.dup2(saved_descriptor, number)
            os.close(saved_descriptor)
        sys.path[:] = saved_path
    return True


if __name__ == "__main__":
    serve(sys.argv[1:])
