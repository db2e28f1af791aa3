"""Describe a study's wave data and its buoys."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from swellsite.cli.check.sea_states import describe_record
from swellsite.core.cells import Cells, steps_of
from swellsite.download import wave_services as services
from swellsite.download.receipts import files_of
from swellsite.readers.options import WaveOptions
from swellsite.readers.waves.cache import WORKING_CACHE
from swellsite.readers.waves.quantities import STANDARD_UNITS
from swellsite.readers.waves.survey import Contents, survey
from swellsite.study.settings.waves import Buoy, Waves
from swellsite.study.study import Study
from swellsite.study.wave_request import ERA5_SERIES, MOST_POINTS, WaveRequest


def describe_waves(study: Study, part: str) -> Iterator[str]:
    """Yield lines on the source, location and contents of the waves of a grid or a station.

    `part` is the station's name, or "" for a grid. For waves from a download service, the lines say
    how many years have been fetched, and access to the service is checked if some are missing.
    """
    files, waves, years = study.waves, study.settings.waves, study.years
    if files.cells is None:
        fetched = sum(
            all(path.exists() for path in files_of(study.settings, year)) for year in years
        )
        yield f"{waves.source}, {years[0]} to {years[-1]}, box {waves.stated()['bbox']}"
        yield f"{fetched} of {len(years)} years are in {files.folder}"
        if fetched < len(years):
            yield from _suggest_fewer_orders(waves, len(years))
            services.require_access(waves)
        return
    if not files.surveys:
        yield f"synthetic, for demonstration only: {years[0]} to {years[-1]}"
        yield _describe_location(files.cells, part)
        return
    contents = files.surveys[part].contents
    yield f"{len(contents)} file(s): {contents[0].name}" + ", ..." * (len(contents) > 1)
    yield _describe_location(files.cells, part)
    yield from _describe_files(contents)
    yield from describe_record(study, part, files.cells)


def describe_buoy(buoy: Buoy) -> Iterator[str]:
    """Yield lines on a buoy's position, and on how its files are read."""
    yield f"at {buoy.lon:g}, {buoy.lat:g}; {len(buoy.years)} year(s) to compare"
    for part in list(buoy.years.values())[:1]:
        paths = {path for year in buoy.years.values() for path in year.paths}
        yield from _describe_files(
            survey(list(paths), part.part(WaveOptions), WORKING_CACHE).contents
        )


def _suggest_fewer_orders(waves: Waves, years: int) -> Iterator[str]:
    """Yield a note if ERA5's time-series dataset would need far fewer download orders."""
    request = WaveRequest.of(waves)
    if request.source == "era5" and not request.is_by_point:
        cells = math.prod(
            round((high - low) / request.cell) + 1
            for low, high in (request.box[::2], request.box[1::2])
        )
        if cells <= min(6 * years, MOST_POINTS):
            yield (
                f"note: it takes {12 * years} queued orders. With `dataset: {ERA5_SERIES}` it "
                f"takes at most {cells}, but has no peak period and no largest wave."
            )


def _describe_files(contents: Sequence[Contents]) -> Iterator[str]:
    """Yield lines on how the wave files were read, with their units and notes.

    A line that applies to several files is given only once.
    """
    yield from dict.fromkeys(line for file in contents for line in file.account.lines)
    units = {
        name: file.units[quantity] or f"none given; {STANDARD_UNITS[quantity]} assumed"
        for file in contents
        for quantity, name in file.variables.items()
    }
    yield "units: " + ", ".join(f"{name} [{unit}]" for name, unit in units.items())
    files_by_note: dict[str, list[str]] = {}
    for file in contents:
        for note in file.account.notes:
            files_by_note.setdefault(note, []).append(file.name)
    for note, (first, *others) in files_by_note.items():
        yield f"note: {first}{f' and {len(others)} more' * bool(others)}: {note}"


def _describe_location(cells: Cells, part: str) -> str:
    """Return a line on a station's position and depth, or on a grid's size, spacing and extent."""
    if cells.names:
        station_index = cells.names.index(part)
        depth = np.nan if cells.depth is None else cells.depth[station_index]
        where = (
            "no position"
            if np.isnan(cells.lon[station_index])
            else f"lon {cells.lon[station_index]:g}, lat {cells.lat[station_index]:g}"
        )
        return f"{where}; {'no depth of its own' if np.isnan(depth) else f'{depth:g} m deep'}"
    step_lon, step_lat = (np.median(step) for step in steps_of(cells))
    kind = (
        f"grid of {cells.shape[0]} × {cells.shape[1]}" if cells.shape else f"mesh of {len(cells):,}"
    )
    return (
        f"{kind} cells, {step_lon:.3g}° × {step_lat:.3g}°, lon {cells.lon.min():g} to "
        f"{cells.lon.max():g}, lat {cells.lat.min():g} to {cells.lat.max():g}; "
        f"{'no depth of its own' if cells.depth is None else 'with its own depth'}"
    )
