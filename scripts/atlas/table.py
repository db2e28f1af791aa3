from swellsite.workflow.job import run
from swellsite.store.csv_files import write_csv
from swellsite.store.gathering import gathered
from swellsite.store.provenance import Provenance


def main(table: str, parts: list[str], csv: str, provenance: Provenance) -> None:
    """Join the layer named `table` from each GeoPackage in `parts`, and write one CSV file."""
    write_csv(csv, gathered(parts, table), provenance)


if __name__ == "__main__":
    run(main)
