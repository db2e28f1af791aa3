"""The papers' method for one island in one demand scenario, as layers and tables."""

import geopandas as gpd
import pandas as pd

from swellsite.core.recent import while_unchanged
from swellsite.core.variants import Basis, rows_of
from swellsite.demand import allocation
from swellsite.demand.hourly import Load, hourly_balance
from swellsite.demand.network import summed_output
from swellsite.demand.shortlist import shortlist, supply_curve
from swellsite.store import geopackage, shapes
from swellsite.study.settings.method.demand import Balance
from swellsite.wec.cost import Prices, costs_of


def papers_tables(
    farms: str,
    network: str,
    points: gpd.GeoDataFrame,
    load: Load,
    prices: Prices,
    settings: Balance,
) -> dict[str, pd.DataFrame]:
    """From the files of the island's farms and of their output."""
    chosen, sites = geopackage.read(farms, "farms"), geopackage.read(farms, "sites", False)
    squares, chosen = chosen.geometry, pd.DataFrame(chosen.drop(columns="geometry"))
    stored, points = shapes.DEMAND_POINTS.to_write(points), pd.DataFrame(points)
    ranked = allocation.allocate(chosen, points, settings, prices)
    annual = allocation.balance(ranked, points, settings)
    attached = allocation.attach(sites, points, settings.distance_unit).assign(site=sites["site"])
    candidates = _candidates_in(farms).merge(attached, on="site")
    needed = {basis.value: rows_of(ranked, basis).set_index("site")["needed"] for basis in Basis}
    hourly = hourly_balance(summed_output(network, pd.DataFrame(needed, dtype=float)), load)
    to_nearest = allocation.attach(chosen, points, settings.distance_unit)["distance_km"]
    return {
        "demand_points": stored,
        "farms": geopackage.layer(squares, shapes.RANKED_FARMS.to_write(ranked)),
        "candidates": shapes.RESPONSES.to_write(
            allocation.responses(candidates, candidates["aep"])
        ),
        "demand": annual,
        "hourly": annual[["basis", "farms_needed", "estimated"]].merge(hourly),
        "shortlist": shortlist(ranked),
        "supply_curve": supply_curve(chosen.join(costs_of(chosen, to_nearest, prices))),
    }


@while_unchanged(most=16)
def _candidates_in(farms: str) -> pd.DataFrame:
    every = shapes.CANDIDATES.from_file(geopackage.read(farms, "candidates", geometry=False))
    return every[["site", "wec", "estimated", "scale", "generator", "aep", "capacity_factor"]]
