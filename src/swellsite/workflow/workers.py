"""The launcher's own process, and its forks, which do one job after another.

A new fork spends a tenth of a second on copying the pages that it touches, so one is used again
for as long as its jobs succeed and leave nothing behind.
"""

import gc
import marshal
import os
import runpy
import selectors
import signal
import socket
import sys
import tempfile
import traceback
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from swellsite.workflow import internals, tuning, usage
from swellsite.workflow.launcher import STARTED

_MOST_RETAINED_MB = 300  # by a worker between jobs
_LAST_JOBS = ("fetch_waves",)  # of their workers, since the services' clients keep state
_IDLE = b"."


class _Launcher:
    """Imports scripts, and hands out jobs."""

    def __init__(self, control: socket.socket, scripts: Path) -> None:
        self._control, self._known = control, {p.stem: p for p in scripts.glob("*/*.py")}
        self._loaded = set[str]()
        self._workers: dict[socket.socket, set[str]] = {}  # and the scripts that each has loaded
        self._idle: list[socket.socket] = []
        self._pids: dict[socket.socket, int] = {}
        self._job_lines: dict[socket.socket, socket.socket] = {}  # of the workers that are busy

    def serve(self) -> None:
        """Until Snakemake has gone or a library has started a thread."""
        expected: list[str] = []
        while True:
            ready, lines = self._ready(0 if expected else None), list[int]()
            for worker in self._workers.keys() & ready:
                self._hear(worker)
            if self._control in ready:
                message, lines, *_ = socket.recv_fds(self._control, 1 << 16, 1)
                if not message:
                    return
                expected = expected if lines else message.decode().split()
            # A job that is turned away runs by itself, and so meets and reports any fault itself.
            with suppress(Exception):
                if lines:
                    with socket.socket(fileno=lines[0]) as line:
                        self._hand_out(message.decode(), line)
                elif not ready:
                    self._load(expected.pop(0))
            if usage.threads() > 1:
                print(
                    "Swellsite: a library has started a thread, so jobs are no longer forked. "
                    "They will start more slowly.",
                    file=sys.stderr,
                    flush=True,
                )
                return

    def _load(self, name: str) -> None:
        if name not in self._loaded:
            load(self._known[name])
            self._loaded.add(name)

    def _ready(self, timeout: float | None) -> list[object]:
        with selectors.PollSelector() as selector:
            for watched in (self._control, *self._workers):
                selector.register(watched, selectors.EVENT_READ)
            return [key.fileobj for key, _ in selector.select(timeout)]

    def _hand_out(self, name: str, line: socket.socket) -> None:
        self._load(name)
        if usage.threads() > 1:  # a fork would inherit their locks, and nothing would release them
            return
        while self._idle and name not in self._workers[self._idle[-1]]:
            self._dismiss(self._idle[-1])
        worker = self._idle.pop() if self._idle else self._fork(line)
        socket.send_fds(worker, [_IDLE], [line.fileno()])
        self._job_lines[worker] = line.dup()

    def _fork(self, line: socket.socket) -> socket.socket:
        worker, theirs = socket.socketpair()
        self._workers[worker] = set(self._loaded)
        with theirs:
            if not (pid := os.fork()):
                for inherited in (self._control, line, *self._workers, *self._job_lines.values()):
                    inherited.close()
                _work(theirs)
        self._pids[worker] = pid
        return worker

    def _hear(self, worker: socket.socket) -> None:
        with suppress(OSError):
            if worker.recv(1):
                self._job_lines.pop(worker).close()
                self._idle.append(worker)
                return
        self._dismiss(worker)

    def _dismiss(self, worker: socket.socket) -> None:
        self._idle = [other for other in self._idle if other is not worker]
        del self._workers[worker]
        worker.close()
        status = os.waitstatus_to_exitcode(os.waitpid(self._pids.pop(worker), 0)[1])
        if line := self._job_lines.pop(worker, None):
            with line, suppress(OSError):  # it is closed already if the worker has answered
                line.sendall(min(status or 1, 127).to_bytes(signed=True))


def load(script: Path) -> None:
    """Import what a script imports, and call its `warm_up` if it has one."""
    runpy.run_path(str(script)).get("warm_up", bool)()
    tuning.rehearse()
    gc.freeze()


def _work(launcher: socket.socket) -> NoReturn:
    """In a fork: do jobs until the launcher dismisses it, or it is no longer fit to."""
    import fcntl  # not on Windows

    try:
        most_mb, is_fit = usage.own_mb() + _MOST_RETAINED_MB, True
        while is_fit and (lines := socket.recv_fds(launcher, 1, 1)[1]):
            with socket.socket(fileno=lines[0]) as line, line.makefile("rb") as stream:
                file, folder, environment = marshal.load(stream)
                # If the job is cancelled, the closing of its line raises a signal that ends this.
                fcntl.fcntl(line, fcntl.F_SETOWN, os.getpid())
                fcntl.fcntl(line, fcntl.F_SETFL, os.O_ASYNC)
                line.sendall(STARTED)
                has_succeeded = _do(file, folder, environment)
                fcntl.fcntl(line, fcntl.F_SETFL, 0)
                is_fit = has_succeeded and internals.script_name(file) not in _LAST_JOBS
                if is_fit := is_fit and usage.threads() == 1 and usage.own_mb() < most_mb:
                    with suppress(OSError):
                        launcher.sendall(_IDLE)
                line.sendall(int(not has_succeeded).to_bytes())
    finally:
        os._exit(0)


def _do(file: str, folder: str, environment: dict[str, str]) -> bool:
    """Run a job's script, put back what it has changed, and say whether it succeeded."""
    streams, path = {number: os.dup(number) for number in (1, 2)}, list(sys.path)
    try:
        os.chdir(folder)
        os.environ.clear()
        os.environ.update(environment)
        tempfile.tempdir = None  # so that it follows this environment
        usage.restart()
        runpy.run_path(file, run_name="__main__")
    except SystemExit as stop:
        return not stop.code
    except BaseException:
        traceback.print_exc()
        return False
    finally:
        gc.collect(1)  # which closes the files that it has read, and passes over what is kept
        with suppress(OSError):
            sys.stdout.flush()
            sys.stderr.flush()
        for number, former in streams.items():
            os.dup2(former, number)
            os.close(former)
        sys.path[:] = path
    return True


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    internals.import_preamble()
    _Launcher(socket.socket(fileno=int(sys.argv[1])), Path(sys.argv[2])).serve()
    os._exit(0)
