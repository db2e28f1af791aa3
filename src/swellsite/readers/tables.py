"""Places (towns, substations and plants) from a table or a vector file."""

import logging
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd
import pyproj

from swellsite.core import limits
from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers.archives import only_member
from swellsite.readers.options import PlacesFile, TableOptions
from swellsite.readers.text.decoding import key
from swellsite.readers.text.table import Table, read_table
from swellsite.readers.text.units import scale_to
from swellsite.readers.vectors import is_vector, read_layer, stated_crs

log = logging.getLogger(__name__)

POSITION = {
    "lon": ("lon", "longitude", "long", "lng", "longitud", "lon_deg", "x", "easting"),
    "lat": ("lat", "latitude", "latitud", "lat_deg", "y", "northing"),
}
NAMES = {
    "name": ("name", "nombre", "nome", "nom", "town", "city", "municipality", "municipio", "plant"),
    "population": ("population", "pop", "inhabitants", "poblacion", "populacao", "habitantes"),
    "demand_gwh": ("demand_gwh", "demand", "demanda"),
    "energy_gwh": ("energy_gwh", "energy", "generation_gwh", "energia"),
    "capacity_mw": ("capacity_mw", "capacity", "power_mw", "potencia", "mw"),
    "capacity_factor": ("capacity_factor", "cf"),
}


def read_places(settings: PlacesFile, numbers: Sequence[str], place: str) -> pd.DataFrame:
    """`name`, `lon`, `lat` and those of `numbers` that it has. `place` is its key in the study."""
    if is_vector(Path(settings.path)):
        table, lon, lat = _from_vectors(settings, place)
    else:
        with only_member(settings.path) as member:
            table = read_table(member, settings.part(TableOptions), POSITION)
        table.rows = [row for row in table.rows if not _is_footer(row[1], table)]
        lon, lat = _positions(table, settings, place)
    limits.within("rows of a table of places", len(table.rows), table.name, "Keep the study's.")
    usual = {what: NAMES[what] for what in ("name", *numbers)}
    if "population" in usual:  # often with its year: pop2019
        dated = [h for h in table.headings if key(h).rstrip("0123456789") in NAMES["population"]]
        usual["population"] += tuple(dated) * (len(dated) == 1)
    columns = table.columns(usual)
    names = table.texts(columns.pop("name")) if "name" in columns else [""] * len(table.rows)
    labels = [" ".join(n.split()) or f"row {row}" for row, n in enumerate(names, 1)]
    values = {what: _quantity(table, what, column) for what, column in columns.items()}
    places = pd.DataFrame({"name": labels, "lon": lon, "lat": lat} | values)
    if places.duplicated().any():
        again = places["name"][places.duplicated()].iloc[0]
        log.warning(f"{table.name}: {again} stands more than once, and counts each time.")
    return places


def _is_footer(cells: list[str], table: Table) -> bool:
    """A total, or a line of prose such as a source, under the last place."""
    filled = [cell for cell in cells if cell]
    positions = [cells[c] for c in table.columns(POSITION).values() if c < len(cells)]
    is_total = key(filled[0]).startswith(("total", "sum", "grandtotal")) and not all(positions)
    return is_total or (len(filled) == 1 and (":" in filled[0] or len(filled[0].split()) > 4))


def _from_vectors(settings: PlacesFile, place: str) -> tuple[Table, Array, Array]:
    features = read_layer(settings, place, whole=True)
    points = features.representative_point()
    fields = pd.DataFrame(features.drop(columns="geometry"))
    # An exponent tells the reader of numbers that a point is a decimal point.
    cells = [
        ["" if pd.isna(v) else f"{v:.17e}" if isinstance(v, float) else str(v).strip() for v in row]
        for row in fields.to_numpy(object)
    ]
    table = Table(
        settings.path, list(fields.columns), list(enumerate(cells, 1)), settings.part(TableOptions)
    )
    return table, points.x.to_numpy(), points.y.to_numpy()


def _positions(table: Table, settings: PlacesFile, place: str) -> tuple[Array, Array]:
    columns = table.columns(POSITION)
    x, y = (table.numbers(columns[axis]) for axis in ("lon", "lat"))
    x, y = (-np.abs(v) if table.counts_back(columns[a]) else v for a, v in (("lon", x), ("lat", y)))
    if settings.crs:
        to_degrees = pyproj.Transformer.from_crs(
            stated_crs(settings.crs, place), 4326, always_xy=True
        )
        x, y = to_degrees.transform(x, y)
    for axis, values, most in (("lon", x, 360), ("lat", y, 90)):
        fix = f"Give it in decimal degrees, or state the coordinates' `crs` in {place}."
        table.forbid(
            columns[axis], ~(np.abs(values) <= most), f"which is no position on Earth. {fix}"
        )
    return x, y


def _quantity(table: Table, what: str, column: int) -> Array:
    values = table.numbers(column)
    table.forbid(column, values < 0, "but must be zero or more. Fix it.")
    if what == "population":
        texts = table.texts(column)  # 12.000 is not twelve people
        has_point = np.array([bool(re.search(r"[.,]\d{3}$", t)) for t in texts]) & (values < 1000)
        table.forbid(
            column,
            (values % 1 > 0) | has_point,
            "which is no whole number. Write it without separators.",
        )
        if any(mark in table.unit(column).lower() for mark in ("000", "thous", "mil")):
            raise InputError(f"{table.name}: {table.headings[column]} must be in people. Fix it.")
        return values
    if what == "capacity_factor":
        values = values / 100 if "%" in table.headings[column] + table.unit(column) else values
        table.forbid(column, values > 1, "but must be a share between 0 and 1, or be marked %.")
        return values
    wanted = what.rpartition("_")[2]
    return values * scale_to(wanted, table, column)
