"""Split a table by station, and find the position and depth of each station."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from swellsite.core.conventions import Array, near_longitude
from swellsite.readers.lengths import metres_in
from swellsite.readers.text import numbers
from swellsite.readers.text.positions import coordinates
from swellsite.readers.text.table import Table, matching_columns
from swellsite.readers.text.times import date_and_clock, written_times
from swellsite.readers.text.units import unit_of
from swellsite.readers.waves.providers.declaration import Provider

Names = Mapping[str, Sequence[str]]

_LIMITS = {"lon": (-180, 360), "lat": (-90, 90), "depth": (0, 9998)}
# A moored buoy stays within this many degrees of its median position. Its depth is not tested.
_MAX_DRIFT = {"lon": 0.05, "lat": 0.05, "depth": np.inf}
_NUMBERED = re.compile(r"(significant_wave_height)_(\d+)")


def numbered_stations(table: Table) -> dict[str, Table]:
    """Return a table for each station whose number ends its columns' headings, by that number.

    MHKiT writes WPTO's points side by side in this way, as in `significant_wave_height_0`.
    """
    station_numbers = [
        match[2] for heading in table.headings if (match := _NUMBERED.fullmatch(heading))
    ]
    others = re.compile(rf".*_({'|'.join(station_numbers)})")
    return {
        number: replace(
            table,
            headings=[
                ""
                if others.fullmatch(bare_heading := heading.removesuffix(f"_{number}"))
                else bare_heading
                for heading in table.headings
            ],
        )
        for number in station_numbers
    }


def listed_stations(table: Table, names: Names) -> tuple[dict[str, Table], bool]:
    """Split a table's rows by their station's name, or else by their position.

    Return a table for each station, and whether several stations have rows at the same times.
    """
    columns = table.columns({role: names[role] for role in ("station", "lon", "lat")})
    if "station" in columns:
        table.used[columns["station"]] = "station"
        labels = table.texts(columns["station"])
    elif len(columns) == 2:
        places = zip(table.texts(columns["lon"]), table.texts(columns["lat"]), strict=True)
        labels = [f"{lon} {lat}" for lon, lat in places]
    else:
        return {}, False
    rows: dict[str, list[int]] = {}
    for row, label in enumerate(labels):
        rows.setdefault(label, []).append(row)
    times = written_times(table, *date_and_clock(table)) if len(rows) > 1 else []
    overlap = len(set(times)) < 0.9 * len(set(zip(labels, times, strict=False)))
    if "station" not in columns and not (overlap and len(rows) <= len(labels) / 2):
        return {}, False  # The positions are those of one buoy that swings round its anchor.
    return {
        label: table.part(station_rows) for label, station_rows in rows.items() if label
    }, overlap


def station_position(
    table: Table, names: Names, provider: Provider, label: str = ""
) -> dict[str, float]:
    """Return a station's `lon` and `lat` in degrees and its `depth` in metres, or NaN if absent.

    They come from the table's columns, or else from the lines above its headings. `label` is the
    station's name.
    """
    columns, place = table.columns({role: names[role] for role in _LIMITS}), {}
    for role, (low, high) in _LIMITS.items():
        values = np.empty(0)
        if role in columns and (role == "depth" or not unit_of(table, columns[role], metres_in)):
            table.used[columns[role]] = role
            values = _position_values(table, columns[role], role)
        values = values[(values >= low) & (values <= high)]
        if len(values):  # Take the first value from after the buoy reached its mooring.
            usual = np.quantile(values, 0.5, method="lower")
            place[role] = float(values[np.abs(values - usual) <= _MAX_DRIFT[role]][0])
        else:
            above = _numbers_above_headings(table, names[role], label)
            place[role] = next((value for value in above if low <= value <= high), np.nan)
    if provider.counts_west:
        place["lon"] = -abs(place["lon"])
    return place | {"lon": float(near_longitude(place["lon"], 0))}


def _position_values(table: Table, column: int, role: str) -> Array:
    """Return a column of longitudes or latitudes in degrees, or of depths in metres."""
    if role != "depth":
        return coordinates(table, column)
    depths = table.numbers(column)
    depths[np.isin(depths, (999.9, 9999, 9999.9))] = np.nan
    return depths * (metres_in(unit_of(table, column, metres_in)) or 1)


def _numbers_above_headings(table: Table, names: Sequence[str], label: str) -> list[float]:
    """Return the numbers that the lines above a table's headings give under any of these names.

    Those listed for the station `label` come first. Angles are returned in degrees, and a length
    that is followed by "ft" or "feet" in metres.
    """
    texts = table.values_above(names)
    # Open-Meteo lists its places above the headings.
    for line, headings in enumerate(table.preamble):
        rows = [cells for cells in table.preamble[line:] if len(cells) == len(headings) > 3]
        for column in matching_columns(headings, names) if label else []:
            texts = [cells[column] for cells in rows if cells[0] == label] + texts
    words = "\n".join(" ".join(cells) for cells in table.preamble)
    spelled = "|".join(names).replace("_", "[ _]")
    number = r"[-+]?\d+(?:\.\d+)?"
    angle = rf"{number}(?: ?[°º] ?(?:{number} ?['′] ?(?:{number} ?[\"″])?)?)? ?[NSEW]\b"
    plain = rf"{number}(?![\d.]|,\d| ?[°º]? ?[NSEWO]\b| ?[°º] ?\d)"
    pattern = rf"\b(?:{spelled})\b[ :=]+({angle}|{plain})(?: ?(ft|feet)\b)?"
    values = [numbers.parse_either(text, "," if "," in text else ".") for text in texts]
    for text, unit in re.findall(pattern, words, re.IGNORECASE):
        if (value := numbers.parse_degrees(text, ".")) is not None:
            values.append(value * (metres_in(unit) or 1))
    return [value for value in values if value is not None]
