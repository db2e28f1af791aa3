from swellsite.workflow.job import run
from swellsite.climate.best import best_places
from swellsite.climate.seasonal import fit_climates
from swellsite.power.sea_states import SeaStates
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    island: str,
    states: list[str],
    cells: str,
    resource: str,
    sites: list[str],
    method: Method,
    climate: str,
    provenance: Provenance,
) -> None:
    listed, settings = netcdf.read(cells), method.climate
    places = best_places(island, listed, netcdf.read(resource), sites, settings.best_sites)
    ids, names = places["cell_id"].to_numpy(int), places["name"].to_numpy(object)
    fields = netcdf.some_cells(listed, ids) | fit_climates(SeaStates(states), ids, names, settings)
    fields["name"] = netcdf.field("cell", names, "name of the site or station", None)
    netcdf.write(climate, fields, f"Fitted wave climate: {island}", provenance)


if __name__ == "__main__":
    run(main)
