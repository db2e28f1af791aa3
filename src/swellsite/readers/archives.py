"""Unpack gzip and zip archives, which are recognised by their content and not their name."""

import gzip
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, NamedTuple

from swellsite.core import limits
from swellsite.core.errors import InputError

_ARCHIVE_SIGNATURES = (b"\x1f\x8b", b"PK\x03\x04")
_IGNORED_PREFIXES = ("readme", "licen", ".", "__macosx")
_DOCUMENT_SUFFIXES = (".pdf", ".htm", ".html", ".doc", ".docx", ".rtf", ".md")
_MAX_NESTING = 3  # Archives within archives are unpacked to this depth.
_ZARR_MARKS = {"zarr.json", ".zgroup"}


class Member(NamedTuple):
    """A file or folder that is ready to read, and the name by which messages call it."""

    path: Path
    name: str


def head(path: Path) -> bytes:
    """Return the first eight bytes of a file, which tell most formats apart."""
    try:
        with path.open("rb") as file:
            return file.read(8)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Give a file.") from None


@contextmanager
def unpacked(path: str | Path) -> Iterator[list[Member]]:
    """Unpack an archive into a temporary folder, and yield the list of its data files.

    Any other file or folder, including a workbook, is yielded unchanged as the only member.
    """
    source = Path(path)
    start = b"" if source.is_dir() else head(source)
    if not start.startswith(_ARCHIVE_SIGNATURES):
        yield [Member(source, str(path))]
        return
    with tempfile.TemporaryDirectory(prefix="swellsite-") as folder:
        try:
            members = _extract(Member(source, str(path)), Path(folder), _MAX_NESTING)
        except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
            raise InputError(f"{path}: cannot be unpacked ({error}). Fetch it again.") from None
        if not members:
            raise InputError(f"{path}: the archive holds no data. Fetch it again.")
        yield members


def _extract(packed: Member, scratch: Path, levels_left: int) -> list[Member]:
    """Unpack an archive and those nested in it into `scratch`, and return the data files.

    Documents and hidden files are left out. A Zarr store or a workbook counts as one member.
    """
    source = packed.path
    if not (levels_left and source.is_file() and head(source).startswith(_ARCHIVE_SIGNATURES)):
        return [packed]
    folder = Path(tempfile.mkdtemp(dir=scratch))
    if not head(source).startswith(b"PK"):
        with gzip.open(source) as stream:
            _copy_within_limit(stream, folder / source.stem, source)
        return _extract(Member(folder / source.stem, packed.name), scratch, levels_left - 1)
    with zipfile.ZipFile(source) as archive:
        names = archive.namelist()
        size = sum(entry.file_size for entry in archive.infolist())
        if "[Content_Types].xml" in names or "mimetype" in names:
            limits.within("bytes of a text file or workbook", size, packed.name, "Save less of it.")
            return [packed]
        limits.within("bytes unpacked from one archive", size, packed.name, "Split it.")
        archive.extractall(folder)
    stores = [entry.parent for entry in folder.rglob("*") if entry.name in _ZARR_MARKS]
    if stores:
        return [Member(min(stores, key=lambda store: len(store.parts)), packed.name)]
    inner_paths = sorted(
        entry.relative_to(folder) for entry in folder.rglob("*") if entry.is_file()
    )
    return [
        member
        for name in inner_paths
        if not any(part.lower().startswith(_IGNORED_PREFIXES) for part in name.parts)
        and name.suffix.lower() not in _DOCUMENT_SUFFIXES
        for member in _extract(
            Member(folder / name, f"{packed.name}/{name}"), scratch, levels_left - 1
        )
    ]


def _copy_within_limit(stream: IO[bytes] | gzip.GzipFile, target: Path, source: Path) -> None:
    """Write a decompressed stream to `target`, and refuse it if it exceeds the size limit."""
    with target.open("wb") as file:
        while chunk := stream.read(1 << 22):
            file.write(chunk)
            limits.within("bytes unpacked from one archive", file.tell(), source, "Split it.")


def matches_name(member: Member, wanted: str | None) -> bool:
    """Return whether a member, or a folder or archive that holds it, has the wanted name.

    Every member matches if no name is wanted.
    """
    return not wanted or f"/{wanted.strip('/')}/" in f"/{member.name}/"


@contextmanager
def only_member(path: str | Path, wanted: str | None = None, key: str = "") -> Iterator[Member]:
    """Yield the one file to read: the file itself, or the single or `wanted` file in an archive.

    `key` names the setting that gave `wanted`, for the error message.
    """
    with unpacked(path) as members:
        chosen = [m for m in members if matches_name(m, wanted) or m.name == str(path)]
        if len(chosen) != 1:
            names = ", ".join(member.name.removeprefix(f"{path}/") for member in members)
            fix = f"Set {key} to one of {names}." if key else "Unpack it, and name one."
            raise InputError(f"{path}: holds {len(members)} files. {fix}")
        yield chosen[0]
