from swellsite.workflow.job import run
from swellsite.atlas.map_data import Results, map_data
from swellsite.atlas.overview import Overview
from swellsite.store import json_data, netcdf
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
    json_data.write(map_file, map_data(netcdf.read_fields(resource), results, study), provenance)


if __name__ == "__main__":
    run(main)
