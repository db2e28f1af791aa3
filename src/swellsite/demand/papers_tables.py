"""The papers' method for one island in one demand scenario, as layers and tables."""

import geopandas as gpd
import pandas as pd

from swellsite.core.file_cache import while_unchanged
from swellsite.core.variants import Basis, rows_of
from swellsite.demand import allocation
from swellsite.demand.hourly import Load, hourly_balance
from swellsite.demand.network import summed_output
from swellsite.demand.shortlist import shortlist, supply_curve
from swellsite.store import geopackage, table_layouts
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
    """Return the layers and tables of the papers' method for an island and demand scenario.

    They hold the ranked farms, the annual and hourly balances, the shortlist and the supply curve.
    `farms` and `network` are the paths of the island's farms and of their output through time.
    """
    chosen, sites = geopackage.read(farms, "farms"), geopackage.read(farms, "sites", False)
    squares, chosen = chosen.geometry, pd.DataFrame(chosen.drop(columns="geometry"))
    points_layer, points = table_layouts.DEMAND_POINTS.to_write(points), pd.DataFrame(points)
    ranked = allocation.allocate(chosen, points, settings, prices)
    annual = allocation.balance(ranked, points, settings)
    attached = sites[["site"]].assign(**allocation.attach(sites, points, settings.distance_unit))
    candidates = _read_candidates(farms).merge(attached, on="site")
    needed = {basis.value: rows_of(ranked, basis).set_index("site")["needed"] for basis in Basis}
    hourly = hourly_balance(summed_output(network, pd.DataFrame(needed, dtype=float)), load)
    to_nearest = allocation.attach(chosen, points, settings.distance_unit)["distance_km"]
    return {
        "demand_points": points_layer,
        "farms": geopackage.layer(squares, table_layouts.RANKED_FARMS.to_write(ranked)),
        "candidates": table_layouts.RESPONSES.to_write(
            allocation.with_edri(candidates, candidates["aep"])
        ),
        "demand": annual,
        "hourly": annual[["basis", "farms_needed", "estimated"]].merge(hourly),
        "shortlist": shortlist(ranked),
        "supply_curve": supply_curve(chosen.join(costs_of(chosen, to_nearest, prices))),
    }


@while_unchanged(most=16)
def _read_candidates(farms: str) -> pd.DataFrame:
    """Read the energy and capacity factor of every candidate from an island's file of farms."""
    candidates = table_layouts.CANDIDATES.from_file(
        geopackage.read(farms, "candidates", geometry=False)
    )
    return candidates[["site", "wec", "estimated", "scale", "generator", "aep", "capacity_factor"]]
