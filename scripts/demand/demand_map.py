from collections.abc import Mapping

import pandas as pd

from swellsite.workflow.job import run
from swellsite.core.variants import Basis, rows_of
from swellsite.demand.allocation import allocate
from swellsite.demand.points import points_of_all
from swellsite.figures.basemap import Basemap
from swellsite.figures.files import save
from swellsite.figures.selection_maps import demand_map
from swellsite.figures.value_maps import edri_erdi_maps
from swellsite.store.geopackage import joined, read
from swellsite.store.provenance import Provenance
from swellsite.study.settings.demand import IslandTotal
from swellsite.study.settings.device import DeviceCost
from swellsite.study.settings.method import Method
from swellsite.wec.cost import Prices


def main(
    restrictions: str,
    farms: list[str],
    places: str,
    geography: str,
    totals: dict[str, IslandTotal],
    scenarios: list[str],
    costs: Mapping[str, DeviceCost],
    method: Method,
    figure: str,
    responses: str,
    provenance: Provenance,
) -> None:
    """Draw maps of the papers' farms in each demand scenario, and of their EDRI and ERDI."""
    prices = Prices.if_given(costs, method)
    chosen, shown = [read(path, "farms") for path in farms], {}
    for scenario, points in points_of_all(places, totals, scenarios).items():
        ranked = [
            allocate(island_farms, pd.DataFrame(island_points), method.demand, prices)
            for island_farms, island_points in zip(chosen, points.values(), strict=True)
        ]
        shown[scenario] = joined(list(points.values())), rows_of(joined(ranked), Basis.NET)
    basemap, thermal = Basemap(geography), read(places, "thermal")
    save(demand_map(shown, thermal, restrictions, basemap), figure, provenance, crop=True)
    by_scenario = {name: served_farms for name, (_, served_farms) in shown.items()}
    save(edri_erdi_maps(by_scenario, restrictions, basemap), responses, provenance)


if __name__ == "__main__":
    run(main)
