"""Read places (towns, substations and power plants) from a table or a vector file."""

import logging
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from swellsite.core import limits
from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers.account import warn_of_ignored_settings
from swellsite.readers.options import PlacesFile, TableFormat, TableOptions
from swellsite.readers.points import read_points
from swellsite.readers.text.decoding import key
from swellsite.readers.text.table import Table
from swellsite.readers.text.units import electric_unit_of, parse_electric_unit
from swellsite.readers.vector_sources import is_vector
from swellsite.readers.vectors import read_layer

log = logging.getLogger(__name__)

NAMES = {
    "name": ("name", "nombre", "nome", "nom", "town", "city", "municipality", "municipio", "plant"),
    "population": ("population", "pop", "inhabitants", "poblacion", "populacao", "habitantes"),
    "demand_gwh": ("demand_gwh", "demand", "demanda"),
    "energy_gwh": ("energy_gwh", "energy", "generation_gwh", "energia"),
    "capacity_mw": ("capacity_mw", "capacity", "power_mw", "potencia", "mw"),
    "capacity_factor": ("capacity_factor", "cf"),
}
_WITH_UNITS = {"population", "demand_gwh", "energy_gwh", "capacity_mw"}
_SUFFIX = r"\d*((in)?([kmgt]wh?|thousands?|millions?))?((per)?(year|yr))?\d*"
_MULTIPLIERS = {
    r"thous|(?<!\d)'?000s?\b|\b(k|miles|milhares|milliers|1,?000s?)\b": 1e3,
    "million": 1e6,
}


def read_places(settings: PlacesFile, numbers: Sequence[str], study_key: str) -> pd.DataFrame:
    """Read places into a table with `name`, `lon`, `lat` and those `numbers` that the file has.

    `numbers` lists the wanted quantities, such as "population" or "demand_gwh". `study_key` is the
    file's key in the study's settings, for messages.
    """
    if is_vector(Path(settings.path)):
        table, lon, lat = _from_vectors(settings, study_key)
    else:
        table, lon, lat = read_points(settings, study_key)
    limits.within("rows of a table of places", len(table.rows), table.name, "Keep the study's.")
    usual = {role: NAMES[role] for role in ("name", *numbers)}
    # A heading often includes a unit or a year, as in pop2019 or demand_MWh.
    for role in usual.keys() & _WITH_UNITS:
        variants = [h for h in table.headings if _is_variant(h, NAMES[role])]
        variants = [h for h in variants if role == "population" or _has_fitting_unit(role, h)]
        usual[role] += tuple(variants) * (len(variants) == 1)
    columns = table.columns(usual)
    table.used |= {column: role for role, column in columns.items()}
    if ignored := sorted(
        (settings.columns.keys() | settings.units.keys()) - {*usual, "lon", "lat"}
    ):
        log.warning(f"{table.name}: {study_key} has no use for {', '.join(ignored)}.")
    names = table.texts(columns.pop("name")) if "name" in columns else [""] * len(table.rows)
    labels = [" ".join(n.split()) or f"row {row}" for row, n in enumerate(names, 1)]
    values = {
        role: _read_quantity(table, role, column, settings, study_key)
        for role, column in columns.items()
    }
    table.account()
    places = pd.DataFrame({"name": labels, "lon": lon, "lat": lat} | values)
    if places.duplicated().any():
        repeated = places["name"][places.duplicated()].iloc[0]
        log.warning(f"{table.name}: {repeated} stands more than once, and counts each time.")
    return places


def _from_vectors(settings: PlacesFile, study_key: str) -> tuple[Table, Array, Array]:
    """Return a vector layer's attributes as a table, with each feature's longitude and latitude."""
    warn_of_ignored_settings(settings, TableFormat.model_fields, settings.path, "a vector layer")
    features = read_layer(settings, study_key, require_geometry=True)
    points = features.representative_point()
    fields = pd.DataFrame(features.drop(columns="geometry"))
    # The exponent tells the number parser that the point is a decimal point.
    cells = [
        ["" if pd.isna(v) else f"{v:.17e}" if isinstance(v, float) else str(v).strip() for v in row]
        for row in fields.to_numpy(object)
    ]
    options = settings.part(TableOptions, columns_key=f"{study_key}.columns")
    table = Table(settings.path, list(fields.columns), list(enumerate(cells, 1)), options)
    return table, points.x.to_numpy(), points.y.to_numpy()


def _is_variant(heading: str, names: Sequence[str]) -> bool:
    """Return whether a heading is one of `names`, perhaps followed by a unit or a year."""
    return bool(re.fullmatch(f"({'|'.join(map(key, names))}){_SUFFIX}", key(heading)))


def _has_fitting_unit(role: str, heading: str) -> bool:
    """Return whether a heading names a unit of energy for an energy, or of power for a power."""
    return bool(re.search(r"[kmgt]wh" if role.endswith("wh") else r"[kmgt]w(?!h)", key(heading)))


def _read_quantity(
    table: Table, role: str, column: int, settings: PlacesFile, study_key: str
) -> Array:
    """Read a numeric column in the standard unit of its role: people, GWh a year, MW or a share."""
    values, heading = table.numbers(column), table.headings[column]
    table.forbid(column, values < 0, "but must be zero or more. Fix it.")
    stated = next((unit for quantity, unit in settings.units.items() if quantity == role), "")
    if role == "population":
        return _read_population(table, column, values, stated, study_key)
    if role == "capacity_factor":
        values = values / 100 if "%" in heading + table.under(column) else values
        table.forbid(column, values > 1, "but must be a share between 0 and 1, or be marked %.")
        return values
    wanted = "GWh" if role.endswith("wh") else "MW"
    written = stated or electric_unit_of(table, column)
    if written == "" and role in settings.columns:
        log.warning(
            f"{table.name}: {heading} names no unit, so {wanted} is assumed. If that is wrong, "
            f"set {study_key}.units.{role}."
        )
        return values
    unit = parse_electric_unit(written or "")
    if not unit or unit.is_energy != (wanted == "GWh"):
        kind = "energy in a year" if wanted == "GWh" else "power"
        raise InputError(
            f"{table.name}: the unit of {heading} is unclear, and must be one of {kind}. State it "
            f"like `units: {{{role}: {wanted}}}` in {study_key}."
        )
    return values * (unit.factor / (1000 if unit.is_energy else 1))


def _read_population(
    table: Table, column: int, values: Array, stated: str, study_key: str
) -> Array:
    """Return a population column in people, scaled up if it is in thousands or millions."""
    unit_text = stated or f"{table.headings[column]} {table.under(column)}".replace("_", " ")
    factor = next(
        (f for mark, f in _MULTIPLIERS.items() if re.search(mark, unit_text, re.IGNORECASE)), 1
    )
    if factor > 1:
        log.info(f"{table.headings[column]} is multiplied by {factor:,.0f}")
        return values * factor
    if re.search(
        r"\b(mil|mill|mio|mn)\b" if not stated else "^(?!people$)", unit_text, re.IGNORECASE
    ):
        raise InputError(
            f"{table.name}: the unit of {table.headings[column]} is unclear. Set "
            f"{study_key}.units.population to one of thousands, millions, people."
        )
    texts = table.texts(column)  # The text is checked because 12.000 does not mean twelve people.
    has_point = np.array([bool(re.search(r"[.,]\d{3}$", t)) for t in texts], bool) & (values < 1000)
    table.forbid(
        column,
        (values % 1 > 0) | has_point,
        "which is no whole number. Write it without separators.",
    )
    return values
