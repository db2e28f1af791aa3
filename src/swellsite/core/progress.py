"""Word from long jobs that they are getting on."""

import logging
import time

log = logging.getLogger("swellsite.progress")

_EVERY_S = 20
_last = time.monotonic()


def restart() -> None:
    """A job begins."""
    global _last
    _last = time.monotonic()


def report(what: str, share_done: float) -> None:
    """Log the progress, but not often, so a short job says nothing."""
    if time.monotonic() - _last >= _EVERY_S:
        restart()
        log.info(f"{what}: {share_done:.0%}")
