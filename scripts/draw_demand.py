from _job import run
from swellsite.atlas.demand_figures import balance_figure, supply_figure
from swellsite.atlas.figures import save
from swellsite.conventions import Settings
from swellsite.store.provenance import Provenance
from swellsite.store.tables import read_csv


def draw_demand(
    hourly: str, curves: str, method: Settings, balance: str, supply: str, provenance: Provenance
) -> None:
    save(balance_figure(read_csv(hourly)), balance, provenance)
    save(supply_figure(read_csv(curves), method["cost"]["currency"]), supply, provenance)


if __name__ == "__main__":
    run(draw_demand)
