"""Keep passwords and tokens out of messages, logs and results."""

import re
from collections.abc import Iterable
from urllib.parse import quote, unquote, unquote_plus

HIDDEN = "***"

# A token may go by any name, so only the values of these parameters are shown.
_HARMLESS_PARAMETERS = {
    *("service", "version", "request", "typename", "typenames", "coverageid", "layer", "layers"),
    *("format", "outputformat", "f", "srsname", "bbox", "subset", "count", "startindex"),
}
# The second alternative matches a password with an unescaped "/", "?" or "#", but no port number.
_LOGIN = re.compile(r"(?:^|(?<=://))(?:[^/?#\s]*|[^/?#:\s\[]*:(?!//|\d+[/?#])\S*)@")
_QUERY = re.compile(r"\?([^\s'\"<>]+)")

# Hiding shorter values wherever they occur would garble a message.
_MIN_SECRET_LENGTH = 4


def without_login(url: str) -> str:
    """Return a URL without its `user:password@`."""
    return _LOGIN.sub("", url, count=1)


def public_url(url: str) -> str:
    """Return a URL that is safe to show: without its login and fragment, and with tokens hidden.

    Any query value that might be a token is replaced by `***`.
    """
    address, mark, query = without_login(url).partition("#")[0].partition("?")
    return address + mark + _public_query(query)


def secrets_in(url: str) -> list[str]:
    """Return the parts of a URL that `public_url` hides, both as written and percent-decoded."""
    login = _LOGIN.search(url)
    secrets = login[0][:-1].split(":", 1) if login else []
    for pair in without_login(url).partition("?")[2].split("&"):
        name, equals, value = pair.partition("=")
        if name.lower() not in _HARMLESS_PARAMETERS:
            secrets.append(value if equals else name)
    return [form for text in secrets for form in (text, unquote(text), unquote_plus(text)) if form]


def scrub(text: str, secrets: Iterable[str] = ()) -> str:
    """Return a message from a library or a server, without `secrets` or the secrets of its URLs."""
    forms = {form for secret in secrets for form in (secret, quote(secret, safe=""))}
    for form in sorted(forms, key=len, reverse=True):
        if len(form) >= _MIN_SECRET_LENGTH:
            text = text.replace(form, HIDDEN)
    return _QUERY.sub(lambda query: "?" + _public_query(query[1]), _LOGIN.sub("", text))


def _public_query(query: str) -> str:
    """Return a URL's query with every value hidden, except those of known harmless parameters."""

    def public(pair: str) -> str:
        """Return one `name=value` pair, with the value hidden unless the parameter is harmless."""
        name, equals, _ = pair.partition("=")
        if name.lower() in _HARMLESS_PARAMETERS:
            return pair
        return f"{name}={HIDDEN}" if equals else HIDDEN

    return "&".join(public(pair) for pair in re.split("[&;]", query) if pair)
