from swellsite.workflow.job import run
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import save
from swellsite.figures.selection_power import selection_power
from swellsite.figures.value_maps import yield_maps
from swellsite.store import table_layouts
from swellsite.store.geopackage import read_all
from swellsite.store.provenance import Provenance


def main(
    farms: list[str],
    geography: str,
    wecs: list[str],
    aep: str,
    capacity_factor: str,
    selection: str,
    provenance: Provenance,
) -> None:
    """Draw maps of each converter's yield, and the figure of how each index chooses among them."""
    candidates = read_all(farms, "candidates").sort_values("n_devices", kind="stable")
    candidates = candidates.drop_duplicates(["site", "wec"], keep="last").sort_index()
    squares = read_all(farms, "sites")[["site", "geometry"]].drop_duplicates("site")
    placed, basemap = squares.merge(candidates, on="site"), Basemap(geography)
    for name, path in (("aep", aep), ("capacity_factor", capacity_factor)):
        save(yield_maps(placed, wecs, name, basemap), path, provenance)
    save(
        selection_power(table_layouts.CANDIDATES.from_file(candidates), wecs), selection, provenance
    )


if __name__ == "__main__":
    run(main)
