"""Find the paths that GDAL must open for a vector layer, which may be in nested archives."""

import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from swellsite.core.errors import InputError
from swellsite.readers.archives import Member, head, matches_name, unpacked

_SUFFIXES = {".gpkg", ".shp", ".geojson", ".json", ".kml", ".kmz", ".gml", ".fgb", ".gpx", ".tab"}


def is_vector(path: Path) -> bool:
    """Return whether a file holds a vector layer, rather than a table or a raster."""
    if path.is_dir() or _SUFFIXES & {suffix.lower() for suffix in path.suffixes[-2:]}:
        return path.suffix.lower() != ".tab" or head(path).startswith(b"!table")
    if zipfile.is_zipfile(path):
        names = _names_in_zip(path, str(path))
        return bool(_vector_datasets(names)) or any(name.lower().endswith(".zip") for name in names)
    return head(path).startswith((b"SQLite", b"{"))


@contextmanager
def gdal_sources(path: Path, member: str | None, name: str, study_key: str) -> Iterator[list[str]]:
    """Yield the list of GDAL paths to read for a vector file or an archive.

    The list has one dataset, unless a zip holds the layer in several zipped parts. `member` is the
    study's choice among the files of a zip.
    """
    if path.is_file() and head(path).startswith(b"\x1f\x8b"):
        yield [f"/vsigzip/{path}"]
    elif path.suffix.lower() == ".kmz" or not zipfile.is_zipfile(path):
        yield [str(path)]
    else:
        names = _names_in_zip(path, name)
        inside, parts = _vector_datasets(names), [n for n in names if n.lower().endswith(".zip")]
        chosen = [n for n in inside if (member or n) in (n, Path(n).name)]
        if len(chosen) == 1:
            yield [f"/vsizip/{path}/{chosen[0]}"]
            return
        with ExitStack() as stack:
            members = stack.enter_context(unpacked(path)) if parts and not chosen else []
            datasets = _unpacked_datasets(
                [entry for entry in members if matches_name(entry, member)]
            )
            if not datasets:
                choices = ", ".join(sorted([*inside, *parts] or names))
                raise InputError(f"{name}: set {study_key}.member to one of {choices}.")
            yield datasets


def _names_in_zip(path: Path, name: str) -> list[str]:
    """Return the names of the entries of a zip archive, except hidden files."""
    try:
        with zipfile.ZipFile(path) as archive:
            return [n for n in archive.namelist() if not Path(n).name.startswith(".")]
    except zipfile.BadZipFile as error:
        raise InputError(f"{name}: cannot be unpacked ({error}). Fetch it again.") from None


def _vector_datasets(names: list[str]) -> set[str]:
    """Return the vector files and the geodatabase (.gdb) folders among these paths."""
    files = {name for name in names if Path(name).suffix.lower() in _SUFFIXES}
    return files | {name[: name.index(".gdb/") + 4] for name in names if ".gdb/" in name}


def _unpacked_datasets(members: list[Member]) -> list[str]:
    """Return the sorted paths of the vector datasets among an archive's unpacked files."""
    return sorted(_vector_datasets([member.path.as_posix() for member in members]))
