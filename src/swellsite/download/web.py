"""Make one HTTP request, and save the reply to a file."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote, urlencode

from swellsite.core.version import __version__
from swellsite.download import replies
from swellsite.download.failures import (
    TRY_LATER,
    PermanentFailure,
    TemporaryFailure,
    is_temporary_status,
    spell,
)

# These are the waits for a connection, and between bytes. A service may take minutes to answer.
_TIMEOUT_S = (30, 300)
_BLOCK_BYTES = 2**20


def with_query(url: str, parameters: Sequence[tuple[str, object]]) -> str:
    """Return the URL with these query parameters, which replace any that have the same name."""
    address, _, query = url.partition("#")[0].partition("?")
    new_names = {name.lower() for name, _ in parameters}
    other_pairs = [
        p for p in query.split("&") if p and p.partition("=")[0].lower() not in new_names
    ]
    return address + "?" + "&".join([*other_pairs, urlencode(parameters, quote_via=quote)])


def save(url: str, path: Path, fix: str) -> str:
    """Download a URL to `path`, and return the reply's format, as `replies.kind` names it.

    If the request fails, raise a `Failure`. `fix` is its advice, which names the settings behind
    the URL.
    """
    import requests

    agent = {"User-Agent": f"swellsite/{__version__}"}
    try:
        with (
            _silence_urllib3(),
            requests.get(url, headers=agent, stream=True, timeout=_TIMEOUT_S) as reply,
            path.open("wb") as file,
        ):
            file.writelines(reply.iter_content(_BLOCK_BYTES))
    except (ValueError, requests.TooManyRedirects) as error:
        # The text of these errors quotes parts of the address, which `scrub` may not recognise.
        cause = f"the address leads nowhere ({type(error).__name__})"
        raise PermanentFailure(cause, f"It should start with https:// or http://. {fix}") from None
    except requests.RequestException as error:
        if "CERTIFICATE_VERIFY_FAILED" in str(error):
            trust = "Behind a proxy, name its certificate in REQUESTS_CA_BUNDLE."
            raise PermanentFailure(
                "the server's certificate is not trusted", f"{fix} {trust}"
            ) from None
        raise TemporaryFailure(
            f"the connection failed ({spell(error)})", f"{TRY_LATER} {fix}"
        ) from None

    start = replies.head(path)
    file_format, status = replies.kind(start), reply.status_code
    if status == 200 and file_format != "report":
        return file_format
    cause = f"HTTP {status} with {replies.describe(start)}"
    if status in (401, 403):
        raise PermanentFailure(f"access was refused: {cause}", f"Check the login or token. {fix}")
    # An OGC service reports its internal errors under this code, and the caller's under others.
    if is_temporary_status(status) and (file_format != "report" or b"NoApplicableCode" in start):
        raise TemporaryFailure(cause, f"{TRY_LATER} {fix}")
    raise PermanentFailure(cause, fix)


def unexpected(path: Path, wanted: str, fix: str) -> TemporaryFailure:
    """Return the `Failure` for a reply in the wrong format, such as a page about maintenance."""
    cause = f"instead of {wanted} came {replies.describe(replies.head(path))}"
    return TemporaryFailure(cause, f"{TRY_LATER} {fix}")


@contextmanager
def _silence_urllib3() -> Iterator[None]:
    """Silence the log of urllib3 during a block, because it shows whole queries with any tokens."""

    def drop(record: logging.LogRecord) -> bool:
        """Reject every log record."""
        return False

    loggers = [logging.getLogger(f"urllib3.{name}") for name in ("connection", "connectionpool")]
    for logger in loggers:
        logger.addFilter(drop)
    try:
        yield
    finally:
        for logger in loggers:
            logger.removeFilter(drop)
