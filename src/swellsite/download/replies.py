"""Telling what a server really sent, whatever its name and status say."""

import html
import re
from pathlib import Path

_HEAD_BYTES = 65536
_SIGNATURES = {
    b"PK\x03\x04": "zip",
    b"PK\x05\x06": "zip",
    b"CDF": "netcdf",
    b"\x89HDF": "netcdf",
    b"GRIB": "grib",
    b"II*\0": "tiff",
    b"MM\0*": "tiff",
    b"II+\0": "tiff",
    b"MM\0+": "tiff",
    b"SQLite format 3": "gpkg",
    b"fgb\x03": "fgb",
    b"{": "json",
}
_MARKUP = {
    "report": rb"<(\w+:)?(Service)?ExceptionReport",
    "html": rb"<(!doctype html|html|head|body)\b",
    "kml": rb"<(\w+:)?kml\b",
}


def head(path: Path) -> bytes:
    """The start of a file."""
    with path.open("rb") as file:
        return file.read(_HEAD_BYTES)


def kind(start: bytes) -> str:
    """The format that begins so. "report" is an OGC service's XML error."""
    start = start.removeprefix(b"\xef\xbb\xbf").lstrip()
    if not start.startswith(b"<"):
        return next((k for mark, k in _SIGNATURES.items() if start.startswith(mark)), "unknown")
    # Descriptions inside KML and GML may hold HTML, so only the root tag counts.
    root = re.sub(rb"<\?.*?\?>|<!--.*?-->", b"", start, flags=re.S).lstrip()
    root = re.sub(rb"^<!DOCTYPE (?!html)[^>]*>\s*", b"", root, flags=re.I)
    return next((k for k, tag in _MARKUP.items() if re.match(tag, root, re.I)), "xml")


def describe(start: bytes) -> str:
    """A reply that is not what was asked for, for people."""
    found, text = kind(start), start.decode(errors="replace")
    if not start.strip():
        return "an empty reply"
    if found == "report":
        codes = re.findall(r"\b(?:exceptionCode|code)=[\"']([^\"']+)", text)
        return f'the service\'s error "{": ".join([*codes[:1], _words(text)])}"'
    if found == "html":
        return f'a web page that says "{_words(text)}"'
    if b"\0" in start or found == "grib":
        return "a file of unknown format" if found == "unknown" else f"a {found.upper()} file"
    return f'the text "{_words(text)}"'


def _words(markup: str) -> str:
    text = re.sub(r"<!\[CDATA\[|\]\]>", "", markup)
    text = re.sub(r"<(script|style)\b.*?</\1>|<[^>]*>", " ", text, flags=re.S | re.I)
    return " ".join(html.unescape(text).split())
