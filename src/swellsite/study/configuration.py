"""Turning what the user wrote into checked settings, and making sure that their files exist.

In this module, `file` is the study file's name and `place` is a setting's dotted key, such as
`land.path`. Both are used only in error messages.
"""

import glob
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from swellsite.core import locations
from swellsite.core.errors import InputError
from swellsite.readers.options import ProfileFile, VectorFile
from swellsite.study.catalogue import portable, refuse_wildcards
from swellsite.study.checking import checked
from swellsite.study.documents import merged, read_yaml
from swellsite.study.settings.islands import Island, OutlinedIsland
from swellsite.study.settings.layers import Layer
from swellsite.study.settings.study_file import StudyFile
from swellsite.study.settings.waves import Waves

_SectionWithPath = VectorFile | Island | Layer | ProfileFile | None


def configure(document: Mapping[str, Any], file: str | None) -> StudyFile:
    """Check a study's document and return its settings, with paths and boxes in a standard form.

    `file` is the study file's name, for messages. If there is no file and the document names no
    source of waves, the document is taken as a set of changes to the demo.
    """
    waves = document.get("waves")
    if file is None and not (isinstance(waves, dict) and "source" in waves):
        document = merged(read_yaml(locations.CONFIG / "demo.yaml"), dict(document))
    file = file or "the configuration"
    # At the top level even an unknown key may be empty, as when all its lines are commented out.
    settings = checked(
        StudyFile, {key: value for key, value in document.items() if value is not None}, file
    )
    for place, section in _sections_with_paths(settings):
        if section and section.path:
            section.path = _existing_path(section.path, f"{place}.path", file)
            refuse_wildcards(section.path, f"{file}: {place}.path")
    if settings.bathymetry and (bathymetry_paths := settings.bathymetry.paths):
        paths = [
            path
            for pattern in bathymetry_paths
            for path in _expand_path(pattern, "bathymetry.path", file)
        ]
        for path in paths:
            refuse_wildcards(path, f"{file}: bathymetry.path")
        settings.bathymetry.path = paths[0] if len(paths) == 1 else paths
    if isinstance(settings.islands, str):
        settings.islands = _existing_path(settings.islands, "islands", file)
    refuse_wildcards(settings.downloads.folder, f"{file}: downloads.folder")
    areas: list[tuple[str, Waves | Island]] = [
        ("waves", settings.waves),
        *_listed_islands(settings),
    ]
    for place, area in areas:
        if area.bbox:
            area.bbox = _normalise_box(area.stated()["bbox"], place, file)
    return settings


def islands_of(settings: StudyFile) -> dict[str, OutlinedIsland]:
    """Return the islands by name, whether the study lists them or names a file of them.

    A study with no `islands` has a single one, named `all`.
    """
    if settings.islands is None:
        return {"all": OutlinedIsland()}
    if isinstance(settings.islands, str):
        # This module is slow to import, and it is seldom needed.
        from swellsite.study.island_file import islands_in

        return islands_in(settings.islands)
    return {name: island.part(OutlinedIsland) for name, island in settings.islands.items()}


def matching(patterns: list[str], place: str, file: str) -> list[str]:
    """Return the sorted paths that the glob patterns match, each path once.

    Refuse a pattern that matches nothing. `file` and `place` name the study and the setting in that
    message.
    """
    matched_paths: set[str] = set()
    for pattern in (str(Path(pattern).expanduser()) for pattern in patterns):
        is_existing_path = Path(pattern).exists()
        paths = [pattern] if is_existing_path else glob.glob(pattern, recursive=True)  # noqa: PTH207
        if not paths:  # Try again, taking square brackets as part of a file's name.
            paths = glob.glob(pattern.replace("[", "[[]"), recursive=True)  # noqa: PTH207
        if not paths:
            raise InputError(
                f"{file}: {place} has {pattern}, which matches no file. Relative paths start "
                "from the working directory."
            )
        for path in paths:
            refuse_wildcards(path, f"{file}: {place}")
        matched_paths.update(paths)
    return sorted(matched_paths)


def _listed_islands(settings: StudyFile) -> list[tuple[str, Island]]:
    """Return the dotted key and the settings of each island that the study lists by name."""
    listed = settings.islands if isinstance(settings.islands, dict) else {}
    return [(f"islands.{name}", island) for name, island in listed.items()]


def _sections_with_paths(settings: StudyFile) -> Iterator[tuple[str, _SectionWithPath]]:
    """Yield the dotted key and the settings of each section that may have a single `path`."""
    yield "land", settings.land
    yield from _listed_islands(settings)
    yield from ((f"restrictions.{name}", layer) for name, layer in settings.restrictions.items())
    yield from ((f"allowed_areas.{name}", layer) for name, layer in settings.allowed_areas.items())
    yield from ((f"demand.{kind}", table) for kind, table in settings.demand.given().items())
    yield "demand.profile", settings.demand.profile
    yield from ((f"{place}.profile", island.profile) for place, island in _listed_islands(settings))


def _expand_path(path_or_pattern: str, place: str, file: str) -> list[str]:
    """Return the files that a glob pattern matches, or the one file that a plain path names."""
    is_pattern = set(path_or_pattern) & set("*?[")
    return (
        matching([path_or_pattern], place, file)
        if is_pattern
        else [_existing_path(path_or_pattern, place, file)]
    )


def _existing_path(raw_path: str, place: str, file: str) -> str:
    """Return the path with `~` expanded, and refuse it if it does not exist.

    A path in Swellsite's own `resources/` folder is found from any working directory.
    """
    path = Path(raw_path).expanduser()
    if not path.exists() and path.parts[:1] == ("resources",) and (locations.ROOT / path).exists():
        return portable(locations.ROOT / path)
    if not path.exists():
        raise InputError(
            f"{file}: {place} is {raw_path}, which does not exist. Relative paths start from the "
            "working directory."
        )
    return str(path)


def _normalise_box(box: list[float], place: str, file: str) -> list[float]:
    """Return the box with its east greater than its west, and its west below 180 degrees.

    This holds even for a box that crosses the antimeridian, or that crosses Greenwich with
    longitudes in 0..360. A box whose east and west seem to be swapped is refused.
    """
    west, south, east, north = box
    if east < west:
        east += 360
        if not 0 < east - west <= 180:
            raise InputError(
                f"{file}: {place}.bbox is {box}, with its east to the west of its west. Write it "
                "as west, south, east, north."
            )
    shift_degrees = 360 * (west >= 180)
    return [west - shift_degrees, south, east - shift_degrees, north]
