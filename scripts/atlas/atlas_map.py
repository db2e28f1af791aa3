from swellsite.workflow.job import run
from swellsite.atlas.map_data import Results, map_data
from swellsite.atlas.nearest_town import located, read_towns
from swellsite.atlas.overview import Overview
from swellsite.store import json_data, netcdf
from swellsite.store.csv_files import read_csv
from swellsite.store.provenance import Provenance


def main(
    resource: str,
    cells: str,
    geography: str,
    shelves: list[str],
    layers: list[str],
    sites: list[str],
    farms: list[str],
    demand: list[str],
    yields: list[str],
    scatter: list[str],
    nearshore: list[str],
    places: list[str],
    depths: list[str],
    plans: list[str],
    study: Overview,
    map_file: str,
    provenance: Provenance,
) -> None:
    """Gather the data of the atlas's map from the study's results, and write it to `map_file`."""
    results = Results(
        cells,
        geography,
        shelves,
        layers,
        sites,
        farms,
        demand,
        yields,
        scatter,
        nearshore,
        places,
        depths,
    )
    towns = read_towns(places)
    plan_farms = located(read_csv(plans[0]), towns) if plans else None
    data = map_data(netcdf.read_fields(resource), results, towns, plan_farms, study)
    json_data.write(map_file, data, provenance)


if __name__ == "__main__":
    run(main)
