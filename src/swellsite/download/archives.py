"""Take one vector layer out of a zip archive."""

import re
import shutil
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from swellsite.core.errors import InputError
from swellsite.download.failures import PermanentFailure, TemporaryFailure, spell

_VECTOR_SUFFIXES = (".shp", ".gpkg", ".geojson", ".json", ".fgb", ".kml", ".gml", ".tab", ".gdb")


def base_name(member: str) -> str:
    """Return the name of a zip member without its folders."""
    return _member_path(member).name


def check(path: Path) -> None:
    """Raise a `Failure` if a zip archive is damaged or cannot be unpacked."""
    try:
        with zipfile.ZipFile(path) as archive:
            if damaged := archive.testzip():
                raise TemporaryFailure(f"{damaged} in the zip is damaged")
    except (zipfile.BadZipFile, zlib.error, EOFError) as error:
        raise TemporaryFailure(f"the zip is damaged ({spell(error)})") from None
    except RuntimeError as error:
        fix = "Unpack it yourself, and give the layer's path instead of the url."
        raise PermanentFailure(f"the zip cannot be unpacked ({error})", fix) from None


def comes_in_parts(path: Path) -> bool:
    """Return whether a zip holds its layers as further zips, which the layer reader joins."""
    with zipfile.ZipFile(path) as archive:
        names = [name.lower() for name in _file_names(archive)]
    return any(n.endswith(".zip") for n in names) and not any(
        n.endswith(_VECTOR_SUFFIXES) for n in names
    )


def choose(path: Path, wanted: str | None, source: str) -> str:
    """Return the name of the zip member to use: the `wanted` one, or else the only vector file.

    `wanted` may be given with or without its folders. `source` names the zip in error messages.
    """
    with zipfile.ZipFile(path) as archive:
        files = _file_names(archive)
    # A file geodatabase is a folder.
    names = sorted({re.sub(r"(?i)(\.gdb)/.*", r"\1", str(_member_path(name))) for name in files})
    vectors = [name for name in names if name.lower().endswith(_VECTOR_SUFFIXES)]
    if wanted:
        exact = str(_member_path(wanted))
        matches = [exact] if exact in names else [n for n in names if n.endswith(f"/{exact}")]
    else:
        # Beside another vector file, plain JSON is usually metadata.
        matches = [name for name in vectors if not name.lower().endswith(".json")] or vectors
    if len(matches) == 1:
        return matches[0]
    if not vectors:
        listing = ", ".join(names[:20]) or "nothing"
        raise InputError(f"{source}: the zip holds no vector file, but {listing}. Check the url.")
    cause = f"has no single member {wanted}" if wanted else "holds several vector files"
    raise InputError(f"{source}: the zip {cause}. Set member to one of: {', '.join(vectors)}.")


def unpack(path: Path, member: str, folder: Path) -> None:
    """Extract a zip member and its sidecar files, such as a shapefile's `.dbf`, into `folder`.

    The folders that the zip names are ignored.
    """
    chosen = _member_path(member)
    with zipfile.ZipFile(path) as archive:
        for name in _file_names(archive):
            member_path = _member_path(name)
            if member_path.parent == chosen:
                target = folder / chosen.name / member_path.name
            elif (member_path.parent, member_path.stem.lower()) == (
                chosen.parent,
                chosen.stem.lower(),
            ):
                # GDAL finds a sidecar only if its stem is spelt as the layer's is.
                target = folder / (chosen.stem + member_path.suffix)
            else:
                continue
            target.parent.mkdir(parents=True, exist_ok=True)
            with archive.open(name) as packed, target.open("wb") as file:
                shutil.copyfileobj(packed, file)


def _file_names(archive: zipfile.ZipFile) -> list[str]:
    """Return the names of a zip's files, without folders and the hidden copies that macOS adds."""
    names = [name for name in archive.namelist() if not name.endswith(("/", "\\"))]
    return [name for name in names if not base_name(name).startswith(".")]


def _member_path(name: str) -> PurePosixPath:
    """Return a zip member's name as a path, with Windows backslashes read as slashes."""
    return PurePosixPath(name.replace("\\", "/"))
