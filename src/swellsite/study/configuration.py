"""From what the user wrote to checked settings, whose files exist."""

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

_Input = VectorFile | Island | Layer | ProfileFile | None


def configure(given: Mapping[str, Any], file: str | None) -> StudyFile:
    """Check a study. With no file and no source of waves, `given` alters the demo."""
    waves = given.get("waves")
    if file is None and not (isinstance(waves, dict) and "source" in waves):
        given = merged(read_yaml(locations.CONFIG / "demo.yaml"), dict(given))
    file = file or "the configuration"
    # At the top level even an unknown key may be empty, as when all its lines are commented out.
    settings = checked(StudyFile, {k: v for k, v in given.items() if v is not None}, file)
    for place, section in _inputs(settings):
        if section and section.path:
            section.path = _existing(section.path, f"{place}.path", file)
            refuse_wildcards(section.path, f"{file}: {place}.path")
    if settings.bathymetry and (written := settings.bathymetry.paths):
        paths = [path for own in written for path in _matched(own, "bathymetry.path", file)]
        for path in paths:
            refuse_wildcards(path, f"{file}: bathymetry.path")
        settings.bathymetry.path = paths[0] if len(paths) == 1 else paths
    if isinstance(settings.islands, str):
        settings.islands = _existing(settings.islands, "islands", file)
    refuse_wildcards(settings.downloads.folder, f"{file}: downloads.folder")
    boxed: list[tuple[str, Waves | Island]] = [("waves", settings.waves), *_islands(settings)]
    for place, area in boxed:
        if area.bbox:
            area.bbox = _eastwards(area.stated()["bbox"], place, file)
    return settings


def islands_of(settings: StudyFile) -> dict[str, OutlinedIsland]:
    """The islands by name, whether the study lists them, names a file of them or has none."""
    if settings.islands is None:
        return {"all": OutlinedIsland()}
    if isinstance(settings.islands, str):
        from swellsite.study.island_file import islands_in  # slow to import, and seldom needed

        return islands_in(settings.islands)
    return {name: island.part(OutlinedIsland) for name, island in settings.islands.items()}


def matching(patterns: list[str], place: str, file: str) -> list[str]:
    """The files that the patterns match, each once. Every pattern must match something."""
    found: set[str] = set()
    for pattern in (str(Path(pattern).expanduser()) for pattern in patterns):
        literal = Path(pattern).exists()
        paths = [pattern] if literal else glob.glob(pattern, recursive=True)  # noqa: PTH207
        if not paths:  # the brackets may be part of a name
            paths = glob.glob(pattern.replace("[", "[[]"), recursive=True)  # noqa: PTH207
        if not paths:
            raise InputError(
                f"{file}: {place} has {pattern}, which matches no file. Relative paths start "
                "from the working directory."
            )
        for path in paths:
            refuse_wildcards(path, f"{file}: {place}")
        found.update(paths)
    return sorted(found)


def _islands(settings: StudyFile) -> list[tuple[str, Island]]:
    listed = settings.islands if isinstance(settings.islands, dict) else {}
    return [(f"islands.{name}", island) for name, island in listed.items()]


def _inputs(settings: StudyFile) -> Iterator[tuple[str, _Input]]:
    """Each section that may have a `path`, after its place in the study."""
    yield "land", settings.land
    yield from _islands(settings)
    yield from ((f"restrictions.{name}", own) for name, own in settings.restrictions.items())
    yield from ((f"allowed_areas.{name}", own) for name, own in settings.allowed_areas.items())
    yield from ((f"demand.{kind}", table) for kind, table in settings.demand.given().items())
    yield "demand.profile", settings.demand.profile
    yield from ((f"{place}.profile", island.profile) for place, island in _islands(settings))


def _matched(written: str, place: str, file: str) -> list[str]:
    is_pattern = set(written) & set("*?[")
    return matching([written], place, file) if is_pattern else [_existing(written, place, file)]


def _existing(written: str, place: str, file: str) -> str:
    """The file's path. Swellsite's own `resources/` are found from any working directory."""
    path = Path(written).expanduser()
    if not path.exists() and path.parts[:1] == ("resources",) and (locations.ROOT / path).exists():
        return portable(locations.ROOT / path)
    if not path.exists():
        raise InputError(
            f"{file}: {place} is {written}, which does not exist. Relative paths start from the "
            "working directory."
        )
    return str(path)


def _eastwards(box: list[float], place: str, file: str) -> list[float]:
    """A box whose east exceeds its west, even across Greenwich in 0..360 or the antimeridian."""
    west, south, east, north = box
    if east < west:
        east += 360
        if not 0 < east - west <= 180:
            raise InputError(
                f"{file}: {place}.bbox is {box}, with its east to the west of its west. Write it "
                "as west, south, east, north."
            )
    turn = 360 * (west >= 180)
    return [west - turn, south, east - turn, north]
