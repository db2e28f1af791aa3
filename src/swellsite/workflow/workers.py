"""The launcher process and its workers, which run one job after another.

The launcher imports scripts and forks workers, which thus start with the libraries loaded.
`launcher` describes the messages that it receives from Snakemake.

A new fork spends a tenth of a second on copying the memory pages that it touches. So a worker is
used again for as long as its jobs succeed and leave no thread and little memory behind.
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

_MAX_RETAINED_MB = 300  # A worker ends if it has grown by this much after a job.
# A worker ends after one of these scripts, because the download services' clients keep state.
_SCRIPTS_THAT_END_A_WORKER = ("fetch_waves",)
_IDLE = b"."


class _Launcher:
    """The launcher's side: it imports scripts, forks workers and hands jobs to them."""

    def __init__(self, control: socket.socket, scripts: Path) -> None:
        self._control, self._script_paths = control, {p.stem: p for p in scripts.glob("*/*.py")}
        self._loaded = set[str]()
        # A worker is known by its socket. This maps each worker to the scripts that it has loaded.
        self._workers: dict[socket.socket, set[str]] = {}
        self._idle: list[socket.socket] = []
        self._pids: dict[socket.socket, int] = {}
        self._job_sockets: dict[socket.socket, socket.socket] = {}  # Only busy workers have one.

    def serve(self) -> None:
        """Import scripts and hand out jobs, until Snakemake ends or a library starts a thread."""
        expected: list[str] = []
        while True:
            ready, descriptors = self._readable_sockets(0 if expected else None), list[int]()
            for worker in self._workers.keys() & ready:
                self._read_worker_message(worker)
            if self._control in ready:
                message, descriptors, *_ = socket.recv_fds(self._control, 1 << 16, 1)
                if not message:
                    return
                expected = expected if descriptors else message.decode().split()
            # Snakemake starts a declined job in the usual way, and the job then reports any error.
            with suppress(Exception):
                if descriptors:
                    with socket.socket(fileno=descriptors[0]) as job_socket:
                        self._assign_job(message.decode(), job_socket)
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
        """Import the named script, unless it has been imported already."""
        if name not in self._loaded:
            load(self._script_paths[name])
            self._loaded.add(name)

    def _readable_sockets(self, timeout: float | None) -> list[object]:
        """Wait up to `timeout` seconds for a message, and return the sockets that can be read."""
        with selectors.PollSelector() as selector:
            for watched in (self._control, *self._workers):
                selector.register(watched, selectors.EVENT_READ)
            return [key.fileobj for key, _ in selector.select(timeout)]

    def _assign_job(self, name: str, job_socket: socket.socket) -> None:
        """Give a job to an idle worker that has the named script loaded, or to a new worker."""
        self._load(name)
        if usage.threads() > 1:  # A fork would inherit the threads' locks, and never release them.
            return
        while self._idle and name not in self._workers[self._idle[-1]]:
            self._dismiss(self._idle[-1])
        worker = self._idle.pop() if self._idle else self._fork_worker(job_socket)
        socket.send_fds(worker, [_IDLE], [job_socket.fileno()])
        self._job_sockets[worker] = job_socket.dup()

    def _fork_worker(self, job_socket: socket.socket) -> socket.socket:
        """Fork a new worker, and return the socket that leads to it."""
        worker, worker_end = socket.socketpair()
        self._workers[worker] = set(self._loaded)
        with worker_end:
            if not (pid := os.fork()):
                for inherited in (
                    self._control,
                    job_socket,
                    *self._workers,
                    *self._job_sockets.values(),
                ):
                    inherited.close()
                _run_worker(worker_end)
        self._pids[worker] = pid
        return worker

    def _read_worker_message(self, worker: socket.socket) -> None:
        """Mark a worker as idle if it reports that its job is done, or remove it if it ended."""
        with suppress(OSError):
            if worker.recv(1):
                self._job_sockets.pop(worker).close()
                self._idle.append(worker)
                return
        self._dismiss(worker)

    def _dismiss(self, worker: socket.socket) -> None:
        """End a worker. If it had a job, send a failing exit status to Snakemake in its place."""
        self._idle = [other for other in self._idle if other is not worker]
        del self._workers[worker]
        worker.close()
        status = os.waitstatus_to_exitcode(os.waitpid(self._pids.pop(worker), 0)[1])
        if job_socket := self._job_sockets.pop(worker, None):
            with job_socket, suppress(OSError):  # It is closed already if the worker has answered.
                job_socket.sendall(min(status or 1, 127).to_bytes(signed=True))


def load(script: Path) -> None:
    """Import what a script imports, and call its `warm_up` if it has one."""
    runpy.run_path(str(script)).get("warm_up", bool)()
    tuning.rehearse()
    gc.freeze()


def _run_worker(launcher: socket.socket) -> NoReturn:
    """Run jobs in a worker, until the launcher dismisses the worker or it cannot be used again."""
    import fcntl  # Windows does not have this module.

    try:
        memory_limit_mb, is_reusable = usage.private_memory_mb() + _MAX_RETAINED_MB, True
        while is_reusable and (descriptors := socket.recv_fds(launcher, 1, 1)[1]):
            with (
                socket.socket(fileno=descriptors[0]) as job_socket,
                job_socket.makefile("rb") as stream,
            ):
                file, folder, environment = marshal.load(stream)
                # If the job is cancelled, its socket closes, and a signal then ends this worker.
                fcntl.fcntl(job_socket, fcntl.F_SETOWN, os.getpid())
                fcntl.fcntl(job_socket, fcntl.F_SETFL, os.O_ASYNC)
                job_socket.sendall(STARTED)
                has_succeeded = _run_script(file, folder, environment)
                fcntl.fcntl(job_socket, fcntl.F_SETFL, 0)
                is_reusable = (
                    has_succeeded and internals.script_name(file) not in _SCRIPTS_THAT_END_A_WORKER
                )
                if (
                    is_reusable := is_reusable
                    and usage.threads() == 1
                    and usage.private_memory_mb() < memory_limit_mb
                ):
                    with suppress(OSError):
                        launcher.sendall(_IDLE)
                job_socket.sendall(int(not has_succeeded).to_bytes())
    finally:
        os._exit(0)


def _run_script(file: str, folder: str, environment: dict[str, str]) -> bool:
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
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    internals.import_preamble()
    _Launcher(socket.socket(fileno=int(sys.argv[1])), Path(sys.argv[2])).serve()
    os._exit(0)
