"""From what the user wrote to a whole, checked configuration."""

import glob
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from swellsite.core import limits, locations
from swellsite.core.errors import InputError
from swellsite.study import schema
from swellsite.study.catalogue import portable
from swellsite.study.documents import merged, read_yaml

Config = dict[str, Any]
SERVICES = ("copernicus", "era5")
_SOURCE_KEYS: dict[str, tuple[str, ...]] = {
    "paths": ("files",),
    "stations": ("files",),
    "product": ("copernicus",),
    "static_dataset": ("copernicus",),
    "static_part": ("copernicus",),
    "dataset": SERVICES,
    "step_h": ("era5",),
}


def configure(given: Config, file: str | None) -> Config:
    """Complete and check a study. With no file and no source of waves, `given` alters the demo."""
    waves = given.get("waves")
    if file is None and not (isinstance(waves, dict) and "source" in waves):
        given = merged(read_yaml(locations.CONFIG / "demo.yaml"), given)
    file = file or "the configuration"
    # A section that is there but empty, as when all its lines are commented out, is absent.
    given = {key: value for key, value in given.items() if value is not None}
    defaults = read_yaml(locations.CONFIG / "defaults.yaml")
    config: Config = {
        "wecs": [],
        "buoys": [],
        "restrictions": {},
        "allowed_areas": {},
        "demand": {},
    }
    config |= schema.checked(merged(defaults, given), "schema.yaml", file)
    for table in config["demand"]:
        config["demand"][table] = _as_settings(config["demand"][table])
    for island in _named(config, "islands").values():
        if "profile" in island:
            island["profile"] = _as_settings(island["profile"])
    if config["waves"]["source"] == "copernicus":
        config["waves"].setdefault("product", "ibi")
    config.setdefault("restriction_scenarios", {"strict": list(config["restrictions"])})
    for fault in _contradictions(config):
        raise InputError(f"{file}: {fault}")
    for place, settings, key in _paths(config):
        settings[key] = _existing(settings[key], place, file)
    config["islands"] = _islands(config.get("islands"), file)
    for place, settings in {"waves": config["waves"], **_named(config, "islands")}.items():
        if "bbox" in settings:
            settings["bbox"] = _eastwards(settings["bbox"], place, file)
    if "bathymetry" in config:
        schema.require_one(config["bathymetry"], ("path", "source", "depth_m"), "bathymetry", file)
    for place, layer in (_named(config, "restrictions") | _named(config, "allowed_areas")).items():
        schema.require_one(layer, ("path", "url"), place, file)
    return config


def matching(patterns: list[str], place: str, file: str) -> list[str]:
    """The files that the patterns match, each once. Every pattern must match something."""
    found: set[str] = set()
    for pattern in (str(Path(pattern).expanduser()) for pattern in patterns):
        literal = Path(pattern).exists()
        paths = [pattern] if literal else glob.glob(pattern, recursive=True)  # noqa: PTH207
        if not paths:
            raise InputError(
                f"{file}: {place} has {pattern}, which matches no file. Relative paths start "
                "from the working directory."
            )
        found.update(paths)
    return sorted(found)


def _as_settings(given: Config | str) -> Config:
    return given if isinstance(given, dict) else {"path": given}


def _wave_contradictions(waves: Config) -> Iterator[str]:
    source = waves["source"]
    if source == "files" and "paths" not in waves and "stations" not in waves:
        yield "waves.paths is missing. The source `files` needs it, or waves.stations."
    if "paths" in waves and "stations" in waves:
        yield "waves has both paths and stations. Run the grid and the stations as two studies."
    for key, sources in _SOURCE_KEYS.items():
        if key in waves and source not in sources:
            yield f"waves.{key} needs waves.source to be {' or '.join(sources)}, not {source}."
    for key in ("bbox", "years"):
        if source in SERVICES and key not in waves:
            yield f"waves.{key} is missing. The source `{source}` needs it."
    first, last = waves.get("years", (0, 0))
    limits.within("years of a wave record", last - first, "waves.years", "Mend it.")


def _contradictions(config: Config) -> Iterator[str]:
    method = config["method"]
    yield from _wave_contradictions(config["waves"])
    for place, records in (
        ("waves.stations", config["waves"].get("stations", [])),
        ("buoys", config["buoys"]),
    ):
        names = [record["name"] for record in records]
        for name in {name for name in names if names.count(name) > 1}:
            yield f"{place} has two named {name}. Rename one, or join their paths."
    for scenario, names in config["restriction_scenarios"].items():
        if scenario == "wecs":
            yield "restriction_scenarios.wecs takes the name of a results folder. Rename it."
        for name in set(names) - set(config["restrictions"]):
            yield f"restriction_scenarios.{scenario} has {name}. Add it to restrictions."
    if "substations" in config["demand"] and "communities" not in config["demand"]:
        yield "demand.substations needs demand.communities, whose demand they serve. Add it."
    if not any(method["weights"].values()):
        yield "method.weights are all 0. Give at least one a weight."
    if len(method["classes"]["lww_scores_1c"]) != len(method["classes"]["edges"]["lww"]) - 1:
        yield "method.classes.lww_scores_1c must have a score for each class of edges.lww."
    table = method["classes"]["windows"]
    rows, columns = len(table["nww_edges"]) + 1, len(table["wwp_edges"]) + 1
    if [len(row) for row in table["classes"]] != [columns] * rows:
        yield f"method.classes.windows.classes must have {rows} rows of {columns}."


def _named(config: Config, section: str) -> dict[str, Config]:
    entries = config.get(section)
    entries = entries if isinstance(entries, dict) else {}
    return {f"{section}.{name}": settings for name, settings in entries.items()}


def _paths(config: Config) -> Iterator[tuple[str, Config, str]]:
    """For each input file: its place in the study, and the settings and key that hold it."""
    layers: Config = {key: config[key] for key in ("land", "bathymetry") if key in config}
    for section in ("islands", "restrictions", "allowed_areas", "demand"):
        layers |= _named(config, section)
    layers |= {f"{place}.profile": s["profile"] for place, s in layers.items() if "profile" in s}
    yield from ((f"{place}.path", s, "path") for place, s in layers.items() if "path" in s)
    if isinstance(config.get("islands"), str):
        yield "islands", config, "islands"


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


def _islands(given: Config | str | None, file: str) -> Config:
    if given is None:
        return {"all": {}}
    if isinstance(given, str):
        from swellsite.study.island_file import islands_in  # slow to import, and seldom needed

        return islands_in(given)
    for name, island in given.items():
        schema.require_one(island, ("bbox", "path"), f"islands.{name}", file)
    return given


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
