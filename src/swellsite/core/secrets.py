"""Keeping passwords and tokens out of messages, logs and results."""

import re
from collections.abc import Iterable
from urllib.parse import quote, unquote, unquote_plus

HIDDEN = "***"

# A token may go by any name, so only the values of these parameters are shown.
_PLAIN = {
    *("service", "version", "request", "typename", "typenames", "coverageid", "layer", "layers"),
    *("format", "outputformat", "f", "srsname", "bbox", "subset", "count", "startindex"),
}
# The second form is a password with an unescaped "/", "?" or "#", which is no port number.
_LOGIN = re.compile(r"(?:^|(?<=://))(?:[^/?#\s]*|[^/?#:\s\[]*:(?!//|\d+[/?#])\S*)@")
_QUERY = re.compile(r"\?([^\s'\"<>]+)")

# Hiding shorter values wherever they occur would garble a message.
_SHORTEST = 4


def without_login(url: str) -> str:
    """The address without its `user:password@`."""
    return _LOGIN.sub("", url, count=1)


def public_url(url: str) -> str:
    """The address without its login, its fragment and any query value that might be a token."""
    address, mark, query = without_login(url).partition("#")[0].partition("?")
    return address + mark + _public_query(query)


def secrets_in(url: str) -> list[str]:
    """What `public_url` hides, both as written and decoded."""
    login = _LOGIN.search(url)
    found = login[0][:-1].split(":", 1) if login else []
    for pair in without_login(url).partition("?")[2].split("&"):
        name, equals, value = pair.partition("=")
        if name.lower() not in _PLAIN:
            found.append(value if equals else name)
    return [form for text in found for form in (text, unquote(text), unquote_plus(text)) if form]


def scrub(text: str, secrets: Iterable[str] = ()) -> str:
    """Someone else's message, without these secrets or those of the addresses in it."""
    forms = {form for secret in secrets for form in (secret, quote(secret, safe=""))}
    for form in sorted(forms, key=len, reverse=True):
        if len(form) >= _SHORTEST:
            text = text.replace(form, HIDDEN)
    return _QUERY.sub(lambda query: "?" + _public_query(query[1]), _LOGIN.sub("", text))


def _public_query(query: str) -> str:
    def public(pair: str) -> str:
        name, equals, _ = pair.partition("=")
        if name.lower() in _PLAIN:
            return pair
        return f"{name}={HIDDEN}" if equals else HIDDEN

    return "&".join(public(pair) for pair in re.split("[&;]", query) if pair)
