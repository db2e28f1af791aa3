"""Read the sea states at a point from a table, in a text file or a workbook."""

import logging
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

import numpy as np

from swellsite.core import timeline
from swellsite.core.cells import Cells
from swellsite.core.conventions import Array
from swellsite.readers.account import Account, warn_of_ignored_settings
from swellsite.readers.archives import Member
from swellsite.readers.options import TableOptions, WaveOptions
from swellsite.readers.text.decoding import key
from swellsite.readers.text.headings import NoHeadings, read_table
from swellsite.readers.text.long_tables import read_long_table
from swellsite.readers.text.table import Table, matching_columns
from swellsite.readers.text.times import require_one_series, stamps_of
from swellsite.readers.waves import directions, quantities, table_stations, table_values
from swellsite.readers.waves.providers.declaration import Provider, listed
from swellsite.readers.waves.providers.recognition import (
    all_hs_names,
    candidate_names,
    recognise_provider,
)
from swellsite.readers.waves.source import (
    LEAST_WATER_DEPTH_M,
    Positions,
    are_separate_places,
)
from swellsite.readers.waves.unused import warn_of_overlooked_names

log = logging.getLogger(__name__)

_NEGLIGIBLE_GAP_SHARE = 0.05
_UNIT_SUFFIXES = {
    "m": ("m", "cm", "ft", "feet"),
    "s": ("s", "sec"),
    "degrees": ("deg", "degrees", "rad"),
}


@dataclass
class PointRecord:
    """A `WaveFile` for one point, held in memory.

    If the table has several stations, it holds no sea states until the study chooses one.
    """

    path: str
    stamps: Array = field(default_factory=lambda: np.empty(0, "i8"))
    cells: Cells = field(default_factory=lambda: Cells.of_point(np.nan, np.nan))
    variables: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    values: dict[str, Array] = field(default_factory=dict)
    stations: Positions = field(default_factory=dict)
    account: Account = field(default_factory=Account)
    calendar: str = "standard"

    def read(
        self, steps: Array, wanted: Collection[str], cells: Array | None = None
    ) -> dict[str, Array]:
        """Return each wanted quantity as float32 by time step, with one column for the one cell."""
        return {quantity: self.values[quantity][steps, None] for quantity in wanted}

    def chunking(self) -> tuple[int, Array]:
        """Return zero bytes and no chunk starts, because a record in memory has no chunks."""
        return 0, np.empty(0, int)

    def close(self) -> None:
        """Do nothing, because no file is open."""


def table_options(reading: WaveOptions) -> TableOptions:
    """Return the study's settings on reading waves, in the form that the table reader takes."""
    return reading.part(TableOptions, columns=reading.variables.stated(), columns_key="variables")


def read_point(member: Member, reading: WaveOptions) -> PointRecord:
    """Read the sea states of one station from a table that has at least a time and Hs.

    If the table holds separate stations and the study chooses none of them, the record lists the
    stations and has no sea states.
    """
    table = _read_wave_table(member, table_options(reading))
    table.rows = [
        row for row in table.rows if sum(map(bool, row[1])) > 1 or row[1][0][:1].isdigit()
    ]
    warn_of_ignored_settings(reading, ["select"], member.name, "a table")
    station_tables = (
        {} if "hs" in table.options.columns else table_stations.numbered_stations(table)
    )
    sample = next(iter(station_tables.values()), table)
    provider = recognise_provider(
        sample.headings, "\n".join([*table.lines_above(), *table.headings])
    )
    names, overlap = _candidate_headings(sample, provider), len(station_tables) > 1
    if not station_tables:
        station_tables, overlap = table_stations.listed_stations(table, names)
    places = {
        n: table_stations.station_position(part, names, provider, n)
        for n, part in station_tables.items()
    }
    stations = {label: (place["lon"], place["lat"]) for label, place in places.items()}
    if reading.station and station_tables:
        chosen = station_tables.get(reading.station)
    elif overlap or are_separate_places(stations):
        chosen = None
    else:
        chosen = sample
        warn_of_ignored_settings(
            reading, ["station"], member.name, "a table that names no stations"
        )
        if len(station_tables) > 1:
            log.warning(
                f"{member.name}: its stations {', '.join(station_tables)} are read as one record. "
                "To take one alone, set `station`."
            )
    record = PointRecord(member.name, stations=stations)
    if chosen and chosen.rows:
        _fill_record(record, chosen, names, provider, reading)
    return record


def _read_wave_table(member: Member, options: TableOptions) -> Table:
    """Read the table that has a column of Hs, or else try the file as a table in long form."""
    heights = [*_with_unit_suffixes("hs", all_hs_names()), "significant_wave_height_*"]
    try:
        return read_table(member, options, {"hs": heights}, timed=True)
    except NoHeadings:
        if table := read_long_table(member, options):
            return table
        raise


def _fill_record(
    record: PointRecord,
    table: Table,
    names: dict[str, list[str]],
    provider: Provider,
    reading: WaveOptions,
) -> None:
    """Fill `record` with the times, sea states and position in one station's table.

    `names` lists the headings that each quantity or role may have. Columns that are not used are
    reported.
    """
    record.stamps = stamps_of(table, provider.zone, provider.date_order)
    timeline.check_span(record.stamps, table.name)
    columns = {
        q: best
        for q in quantities.NAMES
        if (best := _best_column(table, q, names[q], provider, reading))
    }
    filled = [q for q in columns if q == "hs" or not np.isnan(columns[q][1]).all()]
    chosen = quantities.worth_reading(filled)
    if "mean_period" in set(filled) - set(chosen) and _should_fill_with_mean_period(
        columns, table, reading
    ):
        chosen.append("mean_period")
    for quantity in chosen:
        column, values = columns[quantity]
        table.used[column], name = quantity, table.headings[column]
        unit = table_values.column_unit(table, quantity, column, provider)
        convention = (
            directions.column_convention(table, column, provider)
            if quantity in quantities.DIRECTIONS
            else None
        )
        convert = quantities.make_converter(
            quantity, name, unit, convention, provider, reading, table.name
        )
        record.values[quantity] = convert(values)
        record.variables[quantity], record.units[quantity] = name, unit
    for column in table.columns({"flag": names["flag"]}).values():
        table_values.reject_flagged(table, column, record.values, provider, reading)
    if "hs" in record.values:
        fix = "If it holds several places, name the column of their names as variables.station."
        require_one_series(table, record.stamps, record.values["hs"], fix)
        if key(record.variables["hs"]) == "wvht":
            table_values.join_split_reports(record.stamps, record.values)

    place = table_stations.station_position(table, names, provider, reading.station or "")
    if place["depth"] < LEAST_WATER_DEPTH_M:
        log.warning(
            f"{table.name}: its depth of {place['depth']:g} m is taken as a sensor's. If it is the "
            "sea's, set the station's `depth_m`."
        )
        place["depth"] = np.nan
    record.cells = Cells.of_point(place["lon"], place["lat"], place["depth"])
    table.account()
    known = {key(name) for aliases in names.values() for name in aliases}
    known |= {key(table.headings[column]) for column in table.used}
    unused = {
        heading: table.described(column)
        for column, heading in enumerate(table.headings)
        if column not in table.used and key(heading) not in known and any(table.texts(column))
    }
    roles = {
        *table.used.values(),
        *(role for role in place if not np.isnan(place[role])),
    }
    warn_of_overlooked_names(unused, roles, provider, table.name)


def _should_fill_with_mean_period(
    columns: dict[str, tuple[int, Array]], table: Table, reading: WaveOptions
) -> bool:
    """Return whether the mean period should be used in the rows that have no better period.

    It is used if such rows are many and the study sets `te_over_mean_period`. If they are many and
    that is not set, a warning is given. `columns` has each quantity's column and values.
    """
    (column, mean), better_periods = (
        columns["mean_period"],
        [columns[q][1] for q in ("te", "tp", "fp") if q in columns],
    )
    share = (np.isnan(better_periods).all(axis=0) & ~np.isnan(mean)).sum() / (~np.isnan(mean)).sum()
    if share > _NEGLIGIBLE_GAP_SHARE and not reading.te_over_mean_period:
        log.warning(
            f"{table.name}: {share:.0%} of its sea states have no period but "
            f"{table.headings[column]}, and so no power. To use that, set te_over_mean_period."
        )
    return bool(share > _NEGLIGIBLE_GAP_SHARE and reading.te_over_mean_period)


def _best_column(
    table: Table, quantity: str, names: list[str], provider: Provider, reading: WaveOptions
) -> tuple[int, Array] | None:
    """Return the index and values of the best column for a quantity, or None if it has no column.

    Empty columns are passed over. For some providers, later columns fill the gaps in the best.
    """
    if stated := table.options.columns.get(quantity):
        first = table.called(stated)[:1] * provider.repeats
        columns = first or list(table.columns({quantity: ()}).values())
    else:
        keys = set(map(key, table.headings))
        present = [name for name in names if key(name) in keys]
        columns = [matching_columns(table.headings, [name])[0] for name in present]
        if not provider.repeats:
            # This call refuses a table in which several columns have the best name.
            table.columns({quantity: present})
    best = None
    for column in dict.fromkeys(columns):
        values = table_values.screened_column(table, quantity, column, provider, reading)
        if not best or np.isnan(best[1]).all():
            best = column, values
        elif not np.isnan(values).all():
            table.used[column] = f"{quantity} in gaps"
            best = best[0], np.where(np.isnan(best[1]), values, best[1])
        if not (np.isnan(best[1]).all() or provider.fills_gaps):
            break
    return best


def _with_unit_suffixes(quantity: str, names: Sequence[str]) -> list[str]:
    """Return the names, followed by each name with a unit as its suffix, as in `hs_ft`."""
    endings = _UNIT_SUFFIXES.get(
        quantities.STANDARD_UNITS.get(quantity, "m" * (quantity == "depth")), ()
    )
    return [*names, *(f"{name}_{ending}" for name in names for ending in endings)]


def _candidate_headings(table: Table, provider: Provider) -> dict[str, list[str]]:
    """Return the headings that each quantity or role may have in this table, best first.

    These are the provider's names, without those that the table's other columns make doubtful.
    """
    names = {
        role: _with_unit_suffixes(role, aliases)
        for role, aliases in candidate_names(provider).items()
    }
    declared = {key(name) for text in provider.names.values() for name in listed(text)}
    keys = set(map(key, table.headings))
    doubtful = set(map(key, table.options.columns.values()))
    if "swh" in keys:  # This is ERA5, whose `tp` is rain.
        rain = matching_columns(table.headings, ["tp"])
        doubtful |= {"tp" for column in rain if np.mean(table.numbers(column) > 1) < 0.05}
    elif "mwp" not in declared:
        names["te"] = [name for name in names["te"] if not name.startswith("mwp")]
        names["mean_period"].append("mwp")
    if any(re.match("wind|wspd|wsp$|ws$", heading) for heading in keys):
        doubtful |= {"dir", "direction"} - declared  # These could be the wind's direction.
    # The lines above the headings may give a column's CF standard name.
    for column, heading in enumerate(table.headings):
        standard_names = set(re.findall(r"sea_surface_wave\w+", table.described(column)))
        if key(heading) not in declared:
            for quantity in quantities.NAMES:
                names[quantity] += [heading] * bool(
                    standard_names & set(quantities.NAMES[quantity])
                )
    return {role: [n for n in aliases if key(n) not in doubtful] for role, aliases in names.items()}
