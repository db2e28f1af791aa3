"""Find which years and cells a set of wave files covers, before any job starts."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from swellsite.core import timeline
from swellsite.core.cells import Cells
from swellsite.core.errors import InputError
from swellsite.readers.account import Account
from swellsite.readers.options import WaveOptions
from swellsite.readers.text.decoding import key
from swellsite.readers.waves.cache import Cache
from swellsite.readers.waves.quantities import NAMES
from swellsite.readers.waves.record import CANONICAL
from swellsite.readers.waves.source import Positions, are_separate_places
from swellsite.readers.waves.union import union_of_cells


@dataclass(frozen=True)
class Contents:
    """A summary of one wave file: its times, cells, variables and stations."""

    name: str
    steps: dict[int, int]  # This is the number of time steps in each year.
    first: int  # The first and last times are in minutes since 1970.
    last: int
    step_h: float | None
    calendar: str
    cells: Cells
    variables: dict[str, str]
    units: dict[str, str]
    stations: Positions
    account: Account


@dataclass(frozen=True)
class Survey:
    """What the workflow must know about a wave record in order to plan its jobs."""

    files: dict[int, list[str]]  # These are the paths of the files that hold each year.
    cells: Cells
    # For each year that has a single sea state, this is the record's usual time step in hours.
    lone_steps: dict[int, float]
    contents: Sequence[Contents] = ()


def survey(paths: Sequence[str], reading: WaveOptions, cache: Cache) -> Survey:
    """Return the years and cells that the files cover, and refuse files that are not one record."""
    by_path = _contents_by_path(paths, reading, cache)
    all_contents = [contents for members in by_path.values() for contents in members]
    with_times = [contents for contents in all_contents if contents.steps]
    if not with_times and (stations := _station_positions(all_contents)):
        raise InputError(
            f"{all_contents[0].name}: no sea states of station {reading.station}. "
            f"Set `station` to one of {', '.join(stations)}."
        )
    if not with_times:
        raise InputError(f"{all_contents[0].name}: no sea states. Add files that have some.")
    _check_record(with_times, reading)
    files: dict[int, list[str]] = {}
    for path, members in by_path.items():
        for year in {year for contents in members for year in contents.steps}:
            files.setdefault(year, []).append(path)
    most_steps: Counter[int] = Counter()
    for contents in with_times:
        most_steps |= Counter(contents.steps)
    usual_step_h = min((c.step_h for c in with_times if c.step_h), default=1.0)
    cells = union_of_cells({c.name: c.cells for c in with_times}, [c.cells for c in all_contents])
    lone_steps = {year: usual_step_h for year, count in most_steps.items() if count == 1}
    return Survey(dict(sorted(files.items())), cells, lone_steps, all_contents)


def stations_to_choose(paths: Sequence[str], reading: WaveOptions, cache: Cache) -> Positions:
    """Return the stations among which the user must choose, if the tables hold several.

    The result is empty if the study has named a station, or if the stations form one record.
    """
    all_contents = [
        contents
        for members in _contents_by_path(paths, reading, cache).values()
        for contents in members
    ]
    stations, undecided = (
        _station_positions(all_contents),
        any(c.stations and not c.steps for c in all_contents),
    )
    return stations if not reading.station and (undecided or are_separate_places(stations)) else {}


def _contents_by_path(
    paths: Sequence[str], reading: WaveOptions, cache: Cache
) -> dict[str, list[Contents]]:
    """Return, for each path, a summary of every wave file in it. The summaries are cached."""
    stated = reading.stated()
    return {
        path: cache.get(path, stated, _read_contents, path, reading, cache)
        for path in sorted(paths)
    }


def _station_positions(all_contents: list[Contents]) -> Positions:
    """Return the position of each station, sorted by name, from the first file that names it."""
    positions = {
        n: place for contents in reversed(all_contents) for n, place in contents.stations.items()
    }
    return {name: positions[name] for name in sorted(positions)}


def _check_record(with_times: list[Contents], reading: WaveOptions) -> None:
    """Refuse files whose calendars differ, or that lack a wave height or a needed variable.

    A file whose only period is a mean period needs the ratio of Te to it. Without that ratio, it is
    refused if the period has a common name, and otherwise gets a note. Settings that have no effect
    are noted in the first file's account.
    """
    first = with_times[0]
    for other in with_times:
        if other.calendar != first.calendar:
            raise InputError(
                f"{other.name}: its calendar is {other.calendar}, but that of {first.name} is "
                f"{first.calendar}. Keep one product in the study."
            )
    available = {quantity for contents in with_times for quantity in contents.variables}
    for quantity, name in reading.variables.stated().items():
        used = {n for contents in with_times for n in contents.variables.values()}
        if quantity not in NAMES or quantity in available or name in used:
            continue
        if quantity in CANONICAL:
            raise InputError(
                f"{first.name}: no variable {name} with any values. Fix variables.{quantity}: "
                "`swellsite check` lists the file's variables once it is left out."
            )
        first.account.notes.append(
            f"variables.{quantity} has no effect: {name} is absent, or something better is there."
        )
    if absent := sorted(reading.units.keys() - available):
        first.account.notes.append(f"units.{absent[0]} has no effect, since none is read.")
    if reading.te_over_mean_period and "mean_period" not in available:
        first.account.notes.append("te_over_mean_period has no effect: no mean period is read.")
    if "hs" not in available:
        raise InputError(f"{first.name}: no significant wave height. Name it as variables.hs.")
    for contents in with_times:
        with_period = [c for c in with_times if {"te", "tp", "fp"} & c.variables.keys()]
        covered = {year for c in with_period for year in c.steps} >= contents.steps.keys()
        if "mean_period" in contents.variables and not covered and not reading.te_over_mean_period:
            name = contents.variables["mean_period"]
            message = (
                f"its only period is {name}, a mean period, and wave power needs the energy "
                "period. State their ratio as te_over_mean_period: about 1.2 for Tm02 and 1.1 for "
                "Tm01, but it varies by site."
            )
            if key(name) in map(key, (*NAMES["mean_period"], "mwp")):
                raise InputError(f"{contents.name}: {message}")
            # Only the provider's custom says that this is a mean period, so a note is enough.
            contents.account.notes.append(message)


def _read_contents(path: str, reading: WaveOptions, cache: Cache) -> list[Contents]:
    """Open one path, which may be an archive, and return a summary of each wave file in it."""
    # This module is slow to import, and is not needed when the survey is cached.
    from swellsite.readers.waves.formats import opened

    summaries = []
    with opened([path], reading, cache) as files:
        for file in files:
            stamps = np.unique(file.stamps)
            summaries.append(
                Contents(
                    name=file.path,
                    steps=timeline.steps_by_year(stamps, file.calendar),
                    first=int(stamps[0]) if len(stamps) else 0,
                    last=int(stamps[-1]) if len(stamps) else 0,
                    step_h=float(np.median(np.diff(stamps))) / 60 if len(stamps) > 1 else None,
                    calendar=file.calendar,
                    cells=file.cells,
                    variables=file.variables,
                    units=file.units,
                    stations=file.stations,
                    account=file.account,
                )
            )
    return summaries
