"""Files inside gzip and zip archives, recognised from their content."""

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

_CLUTTER = ("readme", "licen", ".", "__macosx")
_ZARR_MARKS = {"zarr.json", ".zgroup"}


class Member(NamedTuple):
    """A plain file or folder, and its name for messages."""

    path: Path
    name: str


def head(path: Path) -> bytes:
    """The first bytes, which tell most formats apart."""
    try:
        with path.open("rb") as file:
            return file.read(8)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Give a file.") from None


@contextmanager
def unpacked(path: str | Path) -> Iterator[list[Member]]:
    """What an archive holds, in a scratch folder. Anything else, a workbook too, is as it is."""
    source = Path(path)
    start = b"" if source.is_dir() else head(source)
    if not start.startswith((b"\x1f\x8b", b"PK")):
        yield [Member(source, str(path))]
        return
    with tempfile.TemporaryDirectory(prefix="swellsite-") as folder:
        try:
            members = _extract(source, Path(folder), is_zip=start.startswith(b"PK\x03\x04"))
        except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
            raise InputError(f"{path}: cannot be unpacked ({error}). Fetch it again.") from None
        if not members:
            raise InputError(f"{path}: the archive holds no data. Fetch it again.")
        yield members


def _extract(source: Path, folder: Path, is_zip: bool) -> list[Member]:
    if not is_zip:
        if head(source).startswith(b"PK"):  # text that happens to start so
            return [Member(source, str(source))]
        with gzip.open(source) as stream:
            _copy(stream, folder / source.stem, source)
        return [Member(folder / source.stem, str(source))]
    with zipfile.ZipFile(source) as archive:
        names = archive.namelist()
        size = sum(entry.file_size for entry in archive.infolist())
        if "[Content_Types].xml" in names:
            limits.within("bytes of a text file or workbook", size, source, "Save less of it.")
            return [Member(source, str(source))]
        limits.within("bytes unpacked from one archive", size, source, "Split it.")
        archive.extractall(folder)
    stores = [found.parent for found in folder.rglob("*") if found.name in _ZARR_MARKS]
    if stores:
        return [Member(min(stores, key=lambda store: len(store.parts)), str(source))]
    inside = sorted(found.relative_to(folder) for found in folder.rglob("*") if found.is_file())
    return [
        Member(folder / name, f"{source}/{name}")
        for name in inside
        if not any(part.lower().startswith(_CLUTTER) for part in name.parts)
    ]


def _copy(stream: IO[bytes] | gzip.GzipFile, target: Path, source: Path) -> None:
    with target.open("wb") as file:
        while chunk := stream.read(1 << 22):
            file.write(chunk)
            limits.within("bytes unpacked from one archive", file.tell(), source, "Split it.")


@contextmanager
def only_member(path: str | Path) -> Iterator[Member]:
    """The file itself, or the one file that it packs."""
    with unpacked(path) as members:
        if len(members) > 1:
            raise InputError(f"{path}: holds {len(members)} files. Unpack it, and name one.")
        yield members[0]
