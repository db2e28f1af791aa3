"""Decode bytes to text, and simplify column headings so that they can be compared."""

import codecs
import logging
import re
import unicodedata
from functools import lru_cache

from swellsite.core.errors import InputError

log = logging.getLogger(__name__)

_BOM_ENCODINGS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_BRACKETED = re.compile(r"[(\[]([^)\]]*)[)\]]")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\x1a]")


def decode(
    content: bytes, name: str, encoding: str | None = None, fix: str = "set `encoding`"
) -> str:
    """Decode a file's bytes to text with Unix line ends.

    Without a stated encoding, it is detected: Unicode if possible, and otherwise Windows-1252 with
    a warning that ends in `fix`. `name` is the file's name in messages.
    """
    encoding = encoding or next(
        (e for mark, e in _BOM_ENCODINGS.items() if content.startswith(mark)), None
    )
    sample = content[:400]
    if not encoding and sample.count(0) > len(sample) / 3:
        encoding = "utf-16-be" if sample[::2].count(0) > sample[1::2].count(0) else "utf-16-le"
    try:
        text = content.decode(encoding or "utf-8")
    except (UnicodeError, LookupError, ValueError) as error:
        if encoding:
            raise InputError(
                f"{name}: cannot be read as {encoding} ({error}). Save it as UTF-8, and take out "
                "any `encoding`."
            ) from None
        text = content.decode("utf-8", "replace")
        damaged = text.count("\ufffd")
        if len(text) - len(text.encode("ascii", "ignore")) > 2 * damaged:
            log.warning(f"{name}: {damaged} byte(s) are not UTF-8. Check its names.")
            return decode(text.encode(), name)
        text = content.decode("cp1252", "replace")
        if "\0" not in text[:4000].rstrip("\0"):
            log.warning(f"{name}: not UTF-8, so read as Windows-1252. If that is wrong, {fix}.")
    text = text.rstrip("\0")
    if "\0" in text[:4000]:
        raise InputError(f"{name}: neither text nor a format that Swellsite knows. Save it as CSV.")
    text = _INVISIBLE.sub(
        "", text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    )
    return unicodedata.normalize("NFC", text)


@lru_cache(maxsize=20_000)
def key(heading: str) -> str:
    """Return a heading without its case, accents, punctuation, spaces or bracketed unit."""
    plain = unicodedata.normalize("NFKD", _BRACKETED.sub("", heading)).casefold()
    return "".join(character for character in plain if character.isalnum())


def bracketed(heading: str) -> list[str]:
    """Return the text inside each pair of round or square brackets in a heading."""
    return [text.strip() for text in _BRACKETED.findall(heading)]


def words(heading: str) -> list[str]:
    """Return a heading's words in lower case, splitting joined ones like `waveHs` or `wave_hs`."""
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading)
    return re.findall(r"[^\W_]+", parted.casefold())
