"""Refusing every connection and name look-up that would leave the machine."""

import sys
from functools import cache

_LOCAL = ("127.0.0.1", "::1", "localhost", b"127.0.0.1", None)

refused = []
is_on = False


class LeftTheMachine(BaseException):
    """Not an `Exception`, which the clients would swallow before trying elsewhere."""


def audit(event, arguments):
    if event in ("socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr"):
        host = arguments[0]
    elif event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    else:
        return
    if is_on and host not in _LOCAL:
        refused.append(host)
        raise LeftTheMachine(host)


@cache
def _install():
    sys.addaudithook(audit)


def enforce(on=True):
    """An audit hook cannot be removed, so it has a switch."""
    global is_on
    _install()
    is_on = on
