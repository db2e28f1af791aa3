"""Reading towns, substations and power plants, and assigning each to its island."""

import logging
from collections.abc import Mapping

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from swellsite.core.conventions import YEAR_HOURS, near_longitude
from swellsite.core.errors import InputError
from swellsite.readers.options import PlacesFile
from swellsite.readers.places import read_places
from swellsite.sites.islands import owners
from swellsite.store.geopackage import layer

log = logging.getLogger(__name__)

# These are the numeric columns that the table of each kind of place may have.
NUMERIC_COLUMNS = {
    "communities": ("population", "demand_gwh"),
    "substations": (),
    "renewables": ("energy_gwh", "capacity_mw", "capacity_factor"),
    "thermal": ("capacity_mw",),
}
# This says which columns a place must have filled in, in the words of the error message.
_NEEDS = {
    "communities": "population or demand_gwh",
    "renewables": "energy_gwh, or capacity_mw and capacity_factor",
}


def read_place_table(kind: str, settings: PlacesFile, kwh_per_person: float) -> pd.DataFrame:
    """Read the table of one kind of place: communities, substations, renewables or thermal.

    Return `name`, `lon`, `lat` and `gwh`, which is a town's yearly demand or a plant's yearly
    energy, if it is given. A thermal station has `capacity_mw` too, and no energy.
    """
    table = read_places(settings, NUMERIC_COLUMNS[kind], f"demand.{kind}")
    numbers = table.reindex(columns=NUMERIC_COLUMNS[kind]).astype(float)
    gwh = pd.Series(0.0, table.index)
    if kind == "communities":
        gwh = numbers["demand_gwh"].fillna(numbers["population"] * kwh_per_person / 1e6)
        if (numbers["demand_gwh"].isna() & gwh.notna()).any():
            log.warning(
                f"The towns' demand is an estimate from their population, at {kwh_per_person:,.0f} "
                "kWh a year for each person (method.demand.kwh_per_person)."
            )
    elif kind == "renewables":
        from_capacity = numbers["capacity_mw"] * numbers["capacity_factor"] * YEAR_HOURS / 1000
        gwh = numbers["energy_gwh"].fillna(from_capacity)
    places = table[["name", "lon", "lat"]].assign(gwh=gwh)
    return places.assign(capacity_mw=numbers["capacity_mw"]) if kind == "thermal" else places


def read_place_layers(
    tables: Mapping[str, PlacesFile],
    regions: gpd.GeoDataFrame,
    coasts: gpd.GeoDataFrame,
    kwh_per_person: float,
) -> dict[str, gpd.GeoDataFrame]:
    """Read the study's places, and return a map layer of each kind, with each place's island.

    A layer is empty if the study lacks that kind. One more layer holds the islands' `centres`.
    """
    layers = {}
    centre = float(np.mean(regions.total_bounds[::2]))
    for kind in NUMERIC_COLUMNS:
        table = pd.DataFrame({"name": pd.Series(dtype=str), "lon": [], "lat": [], "gwh": []})
        if kind in tables:
            table = read_place_table(kind, tables[kind], kwh_per_person)
        table["lon"] = near_longitude(table["lon"], centre)
        points = np.asarray(shapely.points(table["lon"], table["lat"]))
        table["island"] = owners(points, regions, coasts)
        if kind in tables and table.empty:
            log.warning(f"{tables[kind].path}: none of its places is left. Check its `where`.")
        outside = table["name"][table["island"].isna()].tolist()
        if outside and len(outside) == len(table):
            raise InputError(
                f"{tables[kind].path}: none of its places lies in any island. Check that "
                "lon and lat are not swapped, there or in the islands' boxes, or take "
                f"demand.{kind} out."
            )
        if outside:
            examples = ", ".join(outside[:3]) + ", ..." * (len(outside) > 3)
            log.warning(
                f"{len(outside)} of the {len(table)} {kind} lie outside every island, and are "
                f"left out: {examples}"
            )
        for name in table["name"][table["island"].notna() & table["gwh"].isna()]:
            raise InputError(
                f"{tables[kind].path}: {name} needs {_NEEDS[kind]}. Fill it in, or name its column "
                f"in demand.{kind}.columns."
            )
        # Sums and ties follow the order of the rows, so that must not be the file's.
        places = layer(points, table).sort_values(["lon", "lat", "gwh", "name"])
        layers[kind] = places.dropna(subset="island")
    land = np.where(coasts.is_empty, regions.geometry, coasts.geometry)
    centres = shapely.centroid(land)
    columns = {"name": regions["island"], "island": regions["island"]}
    columns |= {"lon": shapely.get_x(centres), "lat": shapely.get_y(centres)}
    return layers | {"centres": layer(centres, columns)}
