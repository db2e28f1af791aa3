"""What the workflow must know of a study's waves before any job starts."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from swellsite.core.cells import Cells, tidy_longitudes
from swellsite.core.conventions import Settings
from swellsite.core.errors import InputError
from swellsite.readers.waves.cache import WORKING_CACHE
from swellsite.readers.waves.stations import nearest_cell
from swellsite.readers.waves.survey import Survey, survey
from swellsite.study import demo_grid, wave_request
from swellsite.study.configuration import SERVICES, matching

_READING = ["bbox", "variables", "units", "missing", "select", "direction_convention"]
_READING += ["te_over_mean_period", "separator", "decimal", "encoding", "sheet", "date_order"]
_READING += ["utc_offset_h"]


@dataclass(frozen=True)
class WavePlan:
    """A record has a part for each station, or one part, with an empty name, for its grid."""

    files: dict[str, dict[int, list[str]]]  # by part and year
    reading: dict[str, Settings]  # by part
    cells: Cells | None = None  # unknown until a service has answered
    folder: str = "resources/downloads/unused"  # where the files are generated or downloaded to
    surveys: dict[str, Survey] = field(default_factory=dict)  # by part, for the user's own files

    @property
    def years(self) -> list[int]:
        """Those of any part."""
        return sorted({year for years in self.files.values() for year in years})

    @property
    def has_stations(self) -> bool:
        """Whether the cells are stations."""
        return "" not in self.files

    def paths(self, year: int) -> list[str]:
        """The files of a year."""
        return sorted({path for years in self.files.values() for path in years.get(year, [])})

    def parts(self, year: int) -> dict[str, Settings]:
        """What the pass over a year must be told."""
        lone_steps = self.surveys[""].lone_steps if "" in self.surveys else {}
        step = {"lone_step_h": lone_steps[year]} if year in lone_steps else {}
        return {
            name: {"paths": years[year], **self.reading[name], **step}
            for name, years in self.files.items()
            if year in years
        }


def plan_waves(config: Settings, file: str) -> WavePlan:
    """Survey the files, or name those that will be generated or downloaded."""
    waves, downloads = config["waves"], config["downloads"]
    reading = _reading(waves)
    if waves["source"] == "demo":
        cells = demo_grid.cells(waves.get("bbox"))
        folder = Path(downloads["folder"], "demo", cells.fingerprint())
        first, last = waves.get("years", demo_grid.YEARS)
        files = {year: [str(folder / f"{year}.nc")] for year in range(first, last + 1)}
        return WavePlan({"": files}, {"": reading}, cells, str(folder))
    if waves["source"] in SERVICES:
        files = {
            year: [str(path) for path in wave_request.year_files(waves, downloads, year)]
            for year in range(waves["years"][0], waves["years"][1] + 1)
        }
        return WavePlan(
            {"": files}, {"": reading}, None, str(wave_request.request_folder(waves, downloads))
        )

    stations = waves.get("stations")
    if not stations:
        found = survey(matching(waves["paths"], "waves.paths", file), reading, WORKING_CACHE)
        if not found.cells.is_point:
            files = _in_years(found, waves, "waves.paths", file)
            return WavePlan({"": files}, {"": reading}, found.cells, surveys={"": found})
        stations = [{"name": config["name"], "paths": waves["paths"]}]
    return _plan_stations(stations, waves, file)


def cells_of(config: Settings) -> Cells:
    """The cells of the study's record. A service's must have been fetched."""
    plan = plan_waves(config, "the study")
    if plan.cells is not None:
        return plan.cells
    from swellsite.readers.waves.formats import opened  # slow to import

    path = str(wave_request.grid_file(config["waves"], config["downloads"]))
    with opened([path], plan.reading[""], WORKING_CACHE) as files:
        return files[0].cells


def plan_buoys(config: Settings, years: list[int], file: str) -> dict[str, Settings]:
    """For each buoy: where it is, and what to read in each of the hindcast's years."""
    if not config["buoys"]:
        return {}
    plan = _plan_stations(config["buoys"], {}, file)
    buoys: dict[str, dict[str, object]] = {}
    assert plan.cells is not None and plan.cells.depth is not None
    for number, (name, files) in enumerate(plan.files.items()):
        lon, lat, depth = (
            float(v[number]) for v in (plan.cells.lon, plan.cells.lat, plan.cells.depth)
        )
        if np.isnan(lon + lat):
            raise InputError(
                f"{file}: buoy {name} has no position in its files. Give its lon and lat."
            )
        buoys[name] = {"name": name, "number": number, "lon": lon, "lat": lat}
        buoys[name]["depth_m"] = None if np.isnan(depth) else depth
        buoys[name]["years"] = {str(y): plan.parts(y)[name] for y in files if y in years}
    return dict(buoys)


def _plan_stations(stations: list[Settings], waves: Settings, file: str) -> WavePlan:
    files, readings, surveys, places = {}, {}, {}, []
    for station in stations:
        name, place = station["name"], f"the paths of station {station['name']}"
        reading = {k: v for k, v in _reading({**waves, **station}).items() if k != "bbox"}
        surveys[name] = found = survey(
            matching(station["paths"], place, file), reading, WORKING_CACHE
        )
        files[name] = _in_years(found, waves, place, file)
        at = nearest_cell(found.cells, station, found.contents[0].name)
        own_depth = np.nan if found.cells.depth is None else found.cells.depth[at]
        lon, lat = station.get("lon", found.cells.lon[at]), station.get("lat", found.cells.lat[at])
        places.append((lon, lat, station.get("depth_m", own_depth)))
        readings[name] = reading | ({} if len(found.cells) == 1 else {"lon": lon, "lat": lat})
    lons, lats, depths = np.array(places, float).T
    cells = Cells(tidy_longitudes(lons, None), lats, None, depths, tuple(files))
    return WavePlan(files, dict(readings), cells, surveys=surveys)


def _in_years(found: Survey, waves: Settings, place: str, file: str) -> dict[int, list[str]]:
    first, last = waves.get("years", (0, 9999))
    files = {year: paths for year, paths in found.files.items() if first <= year <= last}
    if not files:
        raise InputError(
            f"{file}: waves.years is {[first, last]}, but {place} hold {min(found.files)} to "
            f"{max(found.files)}. Mend one of them."
        )
    return files


def _reading(settings: Settings) -> dict[str, Settings]:
    return {key: settings[key] for key in _READING if key in settings}
