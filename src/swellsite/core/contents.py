"""Tell whether a dataset on disk has changed, without relying on its modification date.

A dataset is a file with its companions, such as a shapefile's table or the saved edits of an open
GeoPackage, or it is a folder, such as a Zarr store.
"""

import hashlib
import os
import re
from pathlib import Path

from swellsite.core.atomic import StrPath

_COMPARED_WHOLE_BYTES = 32_000_000
_SAMPLED_FILES, _SAMPLES_PER_FILE, _SAMPLE_BYTES = 8, 16, 1 << 16

_RASTERS = (".tif", ".tiff", ".asc", ".grd", ".bil", ".flt", ".img", ".xyz")
_COMPANION_SUFFIXES = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg"),
    ".tab": (".dat", ".map", ".id"),
    ".mif": (".mid",),
    ".gml": (".xsd",),
    **{suffix: (".prj", ".hdr", ".tfw", ".wld", f"{suffix}.aux.xml") for suffix in _RASTERS},
}
_VRT_SOURCE = re.compile(r"<(?:SourceFilename|SrcDataSource)[^>]*>([^<]+)<")


def files_in(path: StrPath) -> list[Path]:
    """Return the files that make up a dataset, in a fixed order."""
    path = Path(path)
    if path.is_dir():
        walk = os.walk(path, followlinks=True)
        return sorted(Path(folder, name) for folder, _, names in walk for name in names)
    suffixes = _COMPANION_SUFFIXES.get(path.suffix.lower(), ())
    companions = [
        path.with_suffix(case) for suffix in suffixes for case in (suffix, suffix.upper())
    ]
    # While a GeoPackage is open, as in QGIS, SQLite keeps the saved edits in its write-ahead log.
    companions.append(Path(f"{path}-wal"))
    if path.suffix.lower() == ".vrt":
        sources = _VRT_SOURCE.findall(path.read_text("utf-8", "replace"))
        companions += [folder / source for source in sources for folder in (path.parent, Path())]
    return [path, *(file for file in companions if file.is_file() and file.stat().st_size)]


def size_of(path: StrPath) -> int:
    """Return the size of a dataset in bytes."""
    return sum(file.stat().st_size for file in files_in(path))


def state_of(path: StrPath) -> str:
    """Return a key for caches, which changes whenever a dataset is written to, replaced or copied.

    No file is read. The key includes the time of the last change of status, which a program
    cannot set back as it can the file's date.
    """
    statuses = [(file.name, file.stat()) for file in files_in(path)]
    state = [
        (name, status.st_size, status.st_mtime_ns, status.st_ctime_ns) for name, status in statuses
    ]
    return hashlib.sha256(repr(state).encode()).hexdigest()


def digest_of(path: StrPath, with_dates: bool = True) -> str:
    """Return a digest of a dataset's contents, which is the same for a copy of it.

    A dataset of over 32 MB may be a whole hindcast, and too slow to read for this. It is judged by
    samples, by the sizes of its files and, if `with_dates`, by their dates. Dates count in steps of
    two seconds, since a zip archive stores them no more precisely.
    """
    digest, files = hashlib.sha256(), files_in(path)
    is_large = size_of(path) > _COMPARED_WHOLE_BYTES
    for number, file in enumerate(files):
        status = file.stat()
        date = status.st_mtime // 2 if is_large and with_dates else None
        digest.update(repr((file.name, status.st_size, date)).encode())
        if not is_large:
            digest.update(file.read_bytes())
        elif number % (1 + len(files) // _SAMPLED_FILES) == 0:
            digest.update(_samples_of(file, status.st_size))
    return digest.hexdigest()


def _samples_of(file: Path, size: int) -> bytes:
    """Return blocks of bytes from evenly spaced positions in a file of `size` bytes, joined."""
    samples = []
    with file.open("rb") as stream:
        for start in range(0, size, max(_SAMPLE_BYTES, size // _SAMPLES_PER_FILE)):
            stream.seek(start)
            samples.append(stream.read(_SAMPLE_BYTES))
    return b"".join(samples)
