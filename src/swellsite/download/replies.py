"""Find out what a server really sent, whatever the file's name and the HTTP status say."""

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
    """Return the first 64 KiB of a file."""
    with path.open("rb") as file:
        return file.read(_HEAD_BYTES)


def kind(start: bytes) -> str:
    """Return the format of a file from its first bytes, such as "zip", "netcdf" or "unknown".

    The format "report" is the XML error message of an OGC service, such as a WFS.
    """
    start = start.removeprefix(b"\xef\xbb\xbf").lstrip()
    if not start.startswith(b"<"):
        return next((k for mark, k in _SIGNATURES.items() if start.startswith(mark)), "unknown")
    # Descriptions inside KML and GML may hold HTML, so only the root tag counts.
    root = re.sub(rb"<\?.*?\?>|<!--.*?-->", b"", start, flags=re.S).lstrip()
    root = re.sub(rb"^<!DOCTYPE (?!html)[^>]*>\s*", b"", root, flags=re.I)
    return next((k for k, tag in _MARKUP.items() if re.match(tag, root, re.I)), "xml")


def describe(start: bytes) -> str:
    """Describe an unexpected reply for an error message, given its first bytes."""
    file_format, text = kind(start), start.decode(errors="replace")
    if not start.strip():
        return "an empty reply"
    if file_format == "report":
        codes = re.findall(r"\b(?:exceptionCode|code)=[\"']([^\"']+)", text)
        return f'the service\'s error "{": ".join([*codes[:1], _plain_text(text)])}"'
    if file_format == "html":
        return f'a web page that says "{_plain_text(text)}"'
    if b"\0" in start or file_format == "grib":
        return (
            "a file of unknown format"
            if file_format == "unknown"
            else f"a {file_format.upper()} file"
        )
    return f'the text "{_plain_text(text)}"'


def _plain_text(markup: str) -> str:
    """Return the plain text of HTML or XML on one line, without tags, scripts and styles."""
    text = re.sub(r"<!\[CDATA\[|\]\]>", "", markup)
    text = re.sub(r"<(script|style)\b.*?</\1>|<[^>]*>", " ", text, flags=re.S | re.I)
    return " ".join(html.unescape(text).split())
