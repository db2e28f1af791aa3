"""One HTTP request, saved to a file."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote, urlencode

from swellsite.core.version import __version__
from swellsite.download import replies
from swellsite.download.failures import LATER, Lasting, Passing, may_pass, spell

_TIMEOUT_S = (30, 300)  # to connect, and between bytes: a service may think for minutes
_BLOCK_BYTES = 2**20


def with_query(url: str, parameters: Sequence[tuple[str, object]]) -> str:
    """The address with these parameters, which replace any of the same name that it has."""
    address, _, query = url.partition("#")[0].partition("?")
    ours = {name.lower() for name, _ in parameters}
    theirs = [p for p in query.split("&") if p and p.partition("=")[0].lower() not in ours]
    return address + "?" + "&".join([*theirs, urlencode(parameters, quote_via=quote)])


def save(url: str, path: Path, fix: str) -> str:
    """Save the reply and return its `replies.kind`. `fix` names the settings behind the URL."""
    import requests

    agent = {"User-Agent": f"swellsite/{__version__}"}
    try:
        with (
            _unlogged(),
            requests.get(url, headers=agent, stream=True, timeout=_TIMEOUT_S) as reply,
            path.open("wb") as file,
        ):
            file.writelines(reply.iter_content(_BLOCK_BYTES))
    except (ValueError, requests.TooManyRedirects) as error:
        # The text of these errors quotes parts of the address, which `scrub` may not recognise.
        cause = f"the address leads nowhere ({type(error).__name__})"
        raise Lasting(cause, f"It should start with https:// or http://. {fix}") from None
    except requests.RequestException as error:
        if "CERTIFICATE_VERIFY_FAILED" in str(error):
            trust = "Behind a proxy, name its certificate in REQUESTS_CA_BUNDLE."
            raise Lasting("the server's certificate is not trusted", f"{fix} {trust}") from None
        raise Passing(f"the connection failed ({spell(error)})", f"{LATER} {fix}") from None

    start = replies.head(path)
    found, status = replies.kind(start), reply.status_code
    if status == 200 and found != "report":
        return found
    cause = f"HTTP {status} with {replies.describe(start)}"
    if status in (401, 403):
        raise Lasting(f"access was refused: {cause}", f"Check the login or token. {fix}")
    # OGC services report their own troubles under this code, and the caller's under others.
    if may_pass(status) and (found != "report" or b"NoApplicableCode" in start):
        raise Passing(cause, f"{LATER} {fix}")
    raise Lasting(cause, fix)


def unexpected(path: Path, wanted: str, fix: str) -> Passing:
    """The failure for a service's reply in the wrong format, such as a page about maintenance."""
    cause = f"instead of {wanted} came {replies.describe(replies.head(path))}"
    return Passing(cause, f"{LATER} {fix}")


@contextmanager
def _unlogged() -> Iterator[None]:
    """Silence urllib3, which logs whole queries."""

    def drop(record: logging.LogRecord) -> bool:
        return False

    loggers = [logging.getLogger(f"urllib3.{name}") for name in ("connection", "connectionpool")]
    for logger in loggers:
        logger.addFilter(drop)
    try:
        yield
    finally:
        for logger in loggers:
            logger.removeFilter(drop)
