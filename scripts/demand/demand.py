from collections.abc import Mapping

import numpy as np
import pandas as pd

from swellsite.workflow.job import log, run
from swellsite.demand import storage
from swellsite.demand.hourly import Load
from swellsite.demand.notes import note_doubts
from swellsite.demand.papers_tables import papers_tables
from swellsite.demand.points import demand_and_renewables, places_on
from swellsite.plan.report import report
from swellsite.plan.stored import map_layers, part_of
from swellsite.plan.uncertainty import error_at_buoys
from swellsite.readers.profiles import read_profile
from swellsite.store import geopackage
from swellsite.store.csv_files import read_csv
from swellsite.store.provenance import Provenance
from swellsite.study.settings.demand import IslandDemand, Storage
from swellsite.study.settings.device import DeviceCost
from swellsite.study.settings.method import Method
from swellsite.wec.cost import Prices
from swellsite.workflow import usage


def main(
    island: str,
    scenario: str,
    farms: str,
    network: str,
    plans: str,
    plan_network: str,
    places: str,
    validation: list[str],
    own: IslandDemand,
    costs: Mapping[str, DeviceCost],
    method: Method,
    result: str,
    provenance: Provenance,
) -> None:
    """Write an island's plan and the papers' farms in one demand scenario, with their balances.

    `own` holds the island's demand settings.
    """
    layers, prices = places_on(island, places), Prices(costs, method.cost)
    profile = read_profile(own.profile) if own.profile else None
    points, renewables = demand_and_renewables(scenario, layers, own, profile)
    load = Load(
        points["demand_gwh"].sum(),
        renewables.gwh,
        profile,
        own.storage or Storage(energy_mwh=0),
        method.demand.store_efficiency,
    )
    tables = papers_tables(farms, network, points, load, prices, method.demand)
    note_doubts(island, scenario, points, tables["farms"], method.demand)
    log.info("The papers' tables took %.2f s", usage.seconds())

    built, supplied, outcome = (
        part_of(plans, layer, island, scenario) for layer in ("farms", "points", "islands")
    )
    buoy_error = error_at_buoys(read_csv(validation[0])) if validation else np.nan
    tables |= map_layers(built, supplied)
    built, points = pd.DataFrame(built), pd.DataFrame(points)  # Plain tables are quicker to index.
    tables |= report(built, points, outcome.iloc[0], plan_network, load, buoy_error, prices, method)
    geopackage.write(result, tables, provenance)


def warm_up() -> None:
    """Load the compiled loop that this job uses, before it starts."""
    storage.load()


if __name__ == "__main__":
    run(main)
