"""Starting local jobs from a process that has their libraries loaded already.

Most jobs need less time for their work than for their imports. So a local run keeps one launcher,
which imports each script once and forks for each job. Snakemake starts `_launch.py` in the job's
place, which asks for that fork and waits for it.
"""

import gc
import os
import runpy
import select
import shlex
import signal
import socket
import subprocess
import sys
import traceback
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import NoReturn

import _launch

_ONE_THREAD = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
_launchers = list[subprocess.Popen[bytes]]()  # one ends when its input is closed


def start() -> str:
    """Start a launcher for this run, and give the words to put before a job's command.

    There are none except on Linux, since elsewhere the libraries are not safe to fork.
    """
    if sys.platform != "linux" or os.environ.get("SWELLSITE_LAUNCHER") == "off":
        return ""
    name = f"swellsite-{os.urandom(16).hex()}"
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"\0{name}")
        listener.listen(socket.SOMAXCONN)
        words = [sys.executable, __file__, str(listener.fileno())]
        _launchers.append(
            subprocess.Popen(
                words,
                stdin=subprocess.PIPE,
                pass_fds=[listener.fileno()],
                env=os.environ | _ONE_THREAD,
            )
        )
        return shlex.join([sys.executable, "-I", "-S", _launch.__file__, name])
    return ""


def _serve(listener: socket.socket) -> None:
    """Fork for each request, until Snakemake has gone."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    for module in ("snakemake.iocontainers", "snakemake.logging"):  # for each script's preamble
        import_module(module)
    while sys.stdin not in select.select([sys.stdin, listener], [], [])[0]:
        # A job that is turned away runs by itself, and so meets and reports any fault itself.
        with listener.accept()[0] as line, suppress(Exception):
            file, folder, environment = _launch.receive(line)
            script = file.split(".")[-2]  # Snakemake's copy is called <anything>.<script>.py
            if script not in sys.modules and Path(__file__).with_stem(script).exists():
                getattr(import_module(script), "warm_up", bool)()
                gc.freeze()
            if script in sys.modules and not os.fork():
                listener.close()
                _work(line, file, folder, environment)


def _work(line: socket.socket, file: str, folder: str, environment: dict[str, str]) -> NoReturn:
    """In a fork: be the job."""
    import fcntl  # not on Windows

    outcome = _launch.FAILED
    try:
        # If the job is cancelled, the closing of the line raises a signal that ends this process.
        fcntl.fcntl(line, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(line, fcntl.F_SETFL, os.O_ASYNC)
        line.sendall(_launch.STARTED)
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)  # nobody would answer a prompt
        os.chdir(folder)
        os.environ.update(environment)
        runpy.run_path(file, run_name="__main__")
        outcome = _launch.SUCCEEDED
    except SystemExit as stop:
        outcome = _launch.FAILED if stop.code else _launch.SUCCEEDED
    except BaseException:
        traceback.print_exc()
    finally:
        with suppress(OSError):
            sys.stdout.flush()
            sys.stderr.flush()
            line.sendall(outcome)
        os._exit(0)


if __name__ == "__main__":
    _serve(socket.socket(fileno=int(sys.argv[1])))
    os._exit(0)
