from swellsite.workflow.job import run
from swellsite.climate.prediction_table import prediction_table
from swellsite.store.csv_files import write_csv
from swellsite.store.provenance import Provenance


def main(parts: list[str], csv: str, provenance: Provenance) -> None:
    """Join the predicted yields of all islands into one CSV table."""
    write_csv(csv, prediction_table(parts), provenance)


if __name__ == "__main__":
    run(main)
