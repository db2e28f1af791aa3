"""`launch.py LAUNCHER COMMAND...`: have the launcher run a job's command, or else run it here.

It starts once for each job, so it imports next to nothing. `socket` and `signal` would take as
long as the interpreter does to start, and so it uses the built-in modules under them.
"""

import _signal  # type: ignore[import-not-found]
import _socket
import marshal
import os
import sys

STARTED, SUCCEEDED, FAILED = b">", b"0", b"1"
FORKED = "SWELLSITE_FORKED"  # is in the environment of a job that one of the launcher's forks does


def check_user(line: _socket.socket) -> None:
    """Refuse a line whose other end is another user's."""
    credentials = line.getsockopt(_socket.SOL_SOCKET, _socket.SO_PEERCRED, 12)
    if int.from_bytes(credentials[4:8], sys.byteorder) != os.getuid():
        raise PermissionError("the other end belongs to another user")


def _is_taken(line: _socket.socket, launcher: str, command: list[str]) -> bool:
    if command[:-1] != [sys.executable] or os.environ.get("OMP_NUM_THREADS") != "1":
        return False
    try:
        line.connect(f"\0{launcher}")
        check_user(line)
        line.sendall(marshal.dumps((command[1], os.getcwd(), dict(os.environ))))  # noqa: PTH109
        return line.recv(1) == STARTED
    except OSError:
        return False


def _main(launcher: str, *command: str) -> None:
    line = _socket.socket(_socket.AF_UNIX)
    if not _is_taken(line, launcher, list(command)):
        os.execvp(command[0], command)
    if not (outcome := line.recv(1)):
        sys.exit("Swellsite: the job was killed, perhaps for want of memory.")
    os._exit(outcome != SUCCEEDED)


if __name__ == "__main__":
    _signal.signal(_signal.SIGINT, _signal.SIG_DFL)  # Ctrl-C ends it without a traceback
    _main(*sys.argv[1:])
