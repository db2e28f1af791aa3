"""Finding a study's wave files, years, cells and buoys before any job starts.

In this module, `file` is the study file's name and `place` names a setting. Both are used only in
error messages.
"""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from swellsite.core.cells import Cells, tidy_longitudes
from swellsite.core.errors import InputError
from swellsite.readers.options import WaveOptions, WavePart, WaveReading
from swellsite.readers.waves.cache import WORKING_CACHE
from swellsite.readers.waves.stations import nearest_cell
from swellsite.readers.waves.survey import Survey, stations_to_choose, survey
from swellsite.study import demo_grid, wave_request
from swellsite.study.configuration import matching
from swellsite.study.settings.study_file import StudyFile
from swellsite.study.settings.waves import SERVICES, Buoy, Station, Waves


@dataclass(frozen=True)
class WaveFiles:
    """The files of a wave record, and the settings for reading them.

    A record is made of parts. Each station is a part, under its name. A grid is a single part,
    whose name is the empty string.
    """

    files: dict[str, dict[int, list[str]]]  # The paths, by part and then by year.
    reading: dict[str, WavePart]  # The settings for reading each part, without its paths.
    cells: Cells | None = None  # This is None for waves that are downloaded from a service.
    folder: str = "resources/downloads/unused"  # Generated or downloaded files are written here.
    # What each part's files hold. Only files that the user supplies are surveyed.
    surveys: dict[str, Survey] = field(default_factory=dict)

    @property
    def years(self) -> list[int]:
        """Return the years for which the grid or any station has files, in ascending order."""
        return sorted({year for years in self.files.values() for year in years})

    @property
    def has_stations(self) -> bool:
        """Return whether the record consists of stations, rather than a grid."""
        return "" not in self.files

    def paths(self, year: int) -> list[str]:
        """Return the sorted paths of all the wave files of one year."""
        return sorted({path for years in self.files.values() for path in years.get(year, [])})

    def parts(self, year: int) -> dict[str, WavePart]:
        """Return the files and reading settings of one year, for the grid or for each station."""
        lone_steps = self.surveys[""].lone_steps if "" in self.surveys else {}
        step = {"lone_step_h": lone_steps[year]} if year in lone_steps else {}
        return {
            name: self.reading[name].part(WavePart, paths=years[year], **step)
            for name, years in self.files.items()
            if year in years
        }


def find_waves(settings: StudyFile, file: str) -> WaveFiles:
    """Return the files of the study's wave record.

    Files that the user supplies are surveyed for their years and cells. Files that will be
    generated or downloaded are only named.
    """
    waves, downloads = settings.waves, settings.downloads
    reading = {"": waves.part(WavePart)}
    if waves.source == "demo":
        cells = demo_grid.cells(waves.bbox)
        folder = Path(downloads.folder, "demo", cells.fingerprint())
        first, last = waves.years or demo_grid.YEARS
        files = {year: [str(folder / f"{year}.nc")] for year in range(first, last + 1)}
        return WaveFiles({"": files}, reading, cells, str(folder))
    if waves.source in SERVICES:
        assert waves.years
        files = {
            year: [str(path) for path in wave_request.year_files(waves, downloads, year)]
            for year in range(waves.years[0], waves.years[1] + 1)
        }
        folder = wave_request.request_folder(waves, downloads)
        return WaveFiles({"": files}, reading, None, str(folder))

    stations = waves.stations or []
    if waves.paths:
        paths = matching(waves.paths, "waves.paths", file)
        if not stations_to_choose(paths, waves.part(WaveOptions), WORKING_CACHE):
            file_survey = survey(paths, waves.part(WaveOptions), WORKING_CACHE)
            if not file_survey.cells.is_point:
                files = _files_in_years(file_survey, waves.years, "waves.paths", file)
                return WaveFiles({"": files}, reading, file_survey.cells, surveys={"": file_survey})
        stations = [Station(name=settings.name, paths=waves.paths)]
    return _survey_stations(stations, waves, file)


def cells_of(settings: StudyFile) -> Cells:
    """Return the cells of the study's wave record. A service's grid must be downloaded first."""
    if (cells := find_waves(settings, "the study").cells) is not None:
        return cells
    from swellsite.readers.waves.formats import opened  # This module is slow to import.

    path = str(wave_request.grid_file(settings.waves, settings.downloads))
    with opened([path], settings.waves.part(WaveOptions), WORKING_CACHE) as files:
        return files[0].cells


def find_buoys(settings: StudyFile, years: list[int], file: str) -> dict[str, Buoy]:
    """Return each buoy by name, with its position and its files for the hindcast's `years`."""
    if not settings.buoys:
        return {}
    records, buoys = _survey_stations(settings.buoys, None, file), {}
    assert records.cells is not None and records.cells.depth is not None
    for number, (name, files) in enumerate(records.files.items()):
        lon, lat, depth = (
            float(column[number])
            for column in (records.cells.lon, records.cells.lat, records.cells.depth)
        )
        if np.isnan(lon + lat):
            raise InputError(
                f"{file}: buoy {name} has no position in its files. Give its lon and lat."
            )
        buoys[name] = Buoy(
            name=name,
            number=number,
            lon=lon,
            lat=lat,
            depth_m=None if np.isnan(depth) else depth,
            years={str(year): records.parts(year)[name] for year in files if year in years},
        )
    return buoys


def _survey_stations(stations: list[Station], waves: Waves | None, file: str) -> WaveFiles:
    """Survey the files of each station, and return them as a record with a cell for each station.

    The reading settings of `waves` apply to each station that does not state its own. For buoys,
    `waves` is None.
    """
    files, readings, surveys, places = {}, {}, {}, []
    shared_reading = waves.part(WaveReading).stated() if waves else {}
    stations = [
        single_station
        for station in stations
        for single_station in _resolve_station(station, shared_reading, len(stations) == 1, file)
    ]
    for station in stations:
        name, place = station.name, f"the paths of station {station.name}"
        reading = WaveOptions(**shared_reading | station.part(WaveReading).stated())
        surveys[name] = file_survey = survey(
            matching(station.paths, place, file), reading, WORKING_CACHE
        )
        files[name] = _files_in_years(file_survey, waves.years if waves else None, place, file)
        cell_index = nearest_cell(
            file_survey.cells, station.lon, station.lat, file_survey.contents[0].name
        )
        file_depth = (
            np.nan if file_survey.cells.depth is None else file_survey.cells.depth[cell_index]
        )
        lon = float(file_survey.cells.lon[cell_index]) if station.lon is None else station.lon
        lat = float(file_survey.cells.lat[cell_index]) if station.lat is None else station.lat
        places.append((lon, lat, station.depth_m or file_depth))
        position = {} if len(file_survey.cells) == 1 else {"lon": lon, "lat": lat}
        readings[name] = reading.part(WavePart, **position)
    calendars = {
        contents.calendar
        for file_survey in surveys.values()
        for contents in file_survey.contents
        if contents.steps
    }
    if waves and len(calendars) > 1:
        raise InputError(
            f"{file}: waves.stations mix the calendars {', '.join(sorted(calendars))}. Run them "
            "apart."
        )
    lons, lats, depths = np.array(places, float).T
    cells = Cells(tidy_longitudes(lons, None), lats, None, depths, tuple(files))
    return WaveFiles(files, readings, cells, surveys=surveys)


def _resolve_station(
    station: Station, shared_reading: dict[str, Any], is_only_entry: bool, file: str
) -> list[Station]:
    """Return the station or stations that one entry of the study's list stands for.

    An entry whose files hold one station is returned as it is. From a table of several, take the
    station with the entry's name, or else the one nearest to its position, or else all of them. In
    that last case each name begins with the entry's name, unless it is the list's only entry.
    """
    paths = matching(station.paths, f"the paths of station {station.name}", file)
    reading = WaveOptions(**shared_reading | station.part(WaveReading).stated())
    positions = stations_to_choose(paths, reading, WORKING_CACHE)
    if not positions:
        return [station]
    if station.name in positions:
        return [station.part(Station, station=station.name)]
    lon, lat = np.array(list(positions.values())).T
    if station.lon is not None and not np.isnan(lon + lat).any():
        nearest_index = nearest_cell(Cells(lon, lat), station.lon, station.lat, paths[0])
        return [station.part(Station, station=list(positions)[nearest_index])]
    if {"lon", "depth_m", "distance_km"} & station.model_fields_set:
        raise InputError(
            f"{file}: station {station.name} is one place, but {paths[0]} holds several. Set "
            f"`station` to one of {', '.join(positions)}."
        )
    names = {label: label if is_only_entry else f"{station.name} {label}" for label in positions}
    return [station.part(Station, name=name, station=label) for label, name in names.items()]


def _files_in_years(
    file_survey: Survey, years: list[int] | None, place: str, file: str
) -> dict[int, list[str]]:
    """Return the surveyed files by year, from the first to the last of `years`.

    With no `years`, return them all. Refuse a range of years that has no files.
    """
    first, last = years or (0, 9999)
    files = {year: paths for year, paths in file_survey.files.items() if first <= year <= last}
    if not files:
        raise InputError(
            f"{file}: waves.years is {[first, last]}, but {place} hold {min(file_survey.files)} to "
            f"{max(file_survey.files)}. Fix one of them."
        )
    return files
