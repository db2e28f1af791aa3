from swellsite.workflow.job import run
from swellsite.figures.demand import balance_figure, supply_figure
from swellsite.figures.files import save
from swellsite.store.csv_files import read_csv
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    hourly: str, curves: str, method: Method, balance: str, supply: str, provenance: Provenance
) -> None:
    """Draw the annual balance against the hourly one, and the supply curves."""
    save(balance_figure(read_csv(hourly)), balance, provenance)
    save(supply_figure(read_csv(curves), method.cost.currency), supply, provenance)


if __name__ == "__main__":
    run(main)
