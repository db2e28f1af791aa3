"""Progress messages from long jobs."""

import logging
import time

log = logging.getLogger("swellsite.progress")

_REPORT_INTERVAL_S = 20
_last_report_time = time.monotonic()


def restart() -> None:
    """Restart the wait before the next progress message, for example because a new job begins."""
    global _last_report_time
    _last_report_time = time.monotonic()


def report(what: str, share_done: float) -> None:
    """Log the share (0 to 1) of a task that is done, at most once in 20 seconds.

    A short job therefore logs nothing.
    """
    if time.monotonic() - _last_report_time >= _REPORT_INTERVAL_S:
        restart()
        log.info(f"{what}: {share_done:.0%}")
