"""Place orders at the Climate Data Store. An order may queue for hours, so it must not be lost."""

import errno
import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import requests
import xarray as xr

from swellsite.core.atomic import atomic
from swellsite.core.secrets import scrub, secrets_in
from swellsite.download import access
from swellsite.download.era5_reply import opened
from swellsite.download.failures import (
    TRY_LATER,
    Failure,
    PermanentFailure,
    TemporaryFailure,
    is_temporary_status,
    spell,
)
from swellsite.study.download_folders import digest

log = logging.getLogger(__name__)

_LONGEST_POLL_S = 30.0


class Orders:
    """The orders of one download folder at the Climate Data Store.

    An order's id is kept in a file (its ticket) until the reply has arrived, so that the next try
    or the next run can resume the order.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._url, self._key = access.era5_login()
        self.secrets = [self._key, *secrets_in(self._url)]

    @contextmanager
    def reply(self, dataset: str, order: dict[str, Any], scratch: Path) -> Iterator[xr.Dataset]:
        """Place or resume an order, wait for it, and yield its reply as an undecoded dataset.

        The reply is downloaded into the folder `scratch`.
        """
        ticket = self._folder / f".order-{digest([dataset, order])}"
        reply, has_queued, is_last_chance = scratch / "reply", False, False
        try:
            client = self._client()
            remote = resumed = _resume_order(client, ticket)
            if not remote:
                remote = client.retrieve(dataset, order)
                with atomic(ticket) as file:
                    file.write_text(remote.request_id)
            wait_s = 1.0
            while not remote.results_ready:
                has_queued = True
                time.sleep(min(wait_s, _LONGEST_POLL_S))
                wait_s = min(1.5 * wait_s, _LONGEST_POLL_S)
            # The file of an order that was ready long ago may be gone, so it gets only one try.
            is_last_chance = bool(resumed) and not has_queued
            remote.download(str(reply))
        except Exception as error:
            if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
                raise
            failure, is_lost = (
                _failure_from(error, dataset),
                is_last_chance or _is_order_lost(error),
            )
            if is_lost:
                ticket.unlink(missing_ok=True)
            if isinstance(failure, TemporaryFailure):
                failure.follows_progress = has_queued and not is_lost
            raise failure from None
        ticket.unlink()
        with opened(reply) as stored:
            yield stored

    def _client(self) -> Any:
        """Return a `cdsapi` client that neither waits nor retries, and that logs no secrets."""
        import cdsapi

        def report(message: object, *args: object, **_: object) -> None:
            """Log one of the client's messages, with any secrets removed."""
            log.info("%s", scrub(str(message) % args if args else str(message), self.secrets))

        return cdsapi.Client(
            url=self._url,
            key=self._key,
            progress=False,
            retry_max=1,
            sleep_max=_LONGEST_POLL_S,
            wait_until_complete=False,
            info_callback=report,
            warning_callback=report,
            error_callback=report,
            debug_callback=lambda *args, **kwargs: None,  # One debug message holds the key.
        )


def _resume_order(client: Any, ticket: Path) -> Any:
    """Return the earlier order that the ticket file names, or None if it cannot be resumed.

    It cannot if there is no ticket, or if the service has dropped the order or its results.
    """
    if not ticket.exists():
        return None
    try:
        remote = client.client.get_remote(ticket.read_text().strip())
        if remote.status == "successful":
            remote.get_results()
    except requests.HTTPError as error:
        if _is_order_lost(error):
            return None
        raise
    return remote if remote.last_status in ("accepted", "running", "successful") else None


def _is_order_lost(error: Exception) -> bool:
    """Return whether an error means that the order itself has ended, and not just one request."""
    reply = getattr(error, "response", None)
    is_gone = reply is not None and reply.status_code in (403, 404, 410)
    return is_gone or _job_failed(error) or type(error).__name__ == "ProcessingFailedError"


def _job_failed(error: Exception) -> bool:
    """Return whether an error means that the service has failed to process the order.

    When asked for the results, the service reports such a failure as the caller's (HTTP 400).
    """
    reply = getattr(error, "response", None)
    return reply is not None and reply.status_code == 400 and reply.url.endswith("/results")


def _failure_from(error: Exception, dataset: str) -> Failure:
    """Convert an error of the client to a temporary or permanent `Failure`, with advice."""
    text, reply = str(error).lower(), getattr(error, "response", None)
    status = reply.status_code if isinstance(error, requests.HTTPError) and reply is not None else 0
    if status == 401:
        return PermanentFailure("the key was refused", access.ERA5_LOGIN)
    if status == 403 and "licence" in text:
        page = f"https://cds.climate.copernicus.eu/datasets/{dataset}"
        return PermanentFailure(
            "its licence has not been accepted", f"Accept it under Download at {page}."
        )
    if status == 403 and ("too large" in text or "cost limit" in text):
        return PermanentFailure(str(error), "Shrink waves.bbox, or raise waves.step_h.")
    if status in (403, 404):
        return PermanentFailure(
            str(error), f"Check waves.dataset and your account. {access.ERA5_LOGIN}"
        )
    if "queued requests" in text:
        return TemporaryFailure(str(error), f"Run fewer downloads at once. {TRY_LATER}")
    if "no data" in text or (status and not is_temporary_status(status) and not _job_failed(error)):
        return PermanentFailure(str(error), "Check waves.years, waves.bbox and waves.dataset.")
    if isinstance(error, requests.JSONDecodeError):
        return TemporaryFailure(
            "the reply is not the service's", f"{TRY_LATER} Check CDSAPI_URL or ~/.cdsapirc."
        )
    return TemporaryFailure(spell(error))
