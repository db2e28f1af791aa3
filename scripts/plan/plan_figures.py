from swellsite.workflow.job import run
from swellsite.figures.files import save
from swellsite.figures.plan import costs_figure, losses_figure
from swellsite.store.csv_files import read_csv
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    losses: str,
    curve: str,
    sensitivity: str,
    method: Method,
    waterfall: str,
    costs: str,
    provenance: Provenance,
) -> None:
    """Draw the plans' losses as a waterfall, and their cost curves and sensitivities."""
    save(losses_figure(read_csv(losses)), waterfall, provenance)
    figure = costs_figure(read_csv(curve), read_csv(sensitivity), method.cost.currency)
    save(figure, costs, provenance)


if __name__ == "__main__":
    run(main)
