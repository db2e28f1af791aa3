from swellsite.workflow.job import run
from swellsite.store.csv_files import write_csv
from swellsite.store.provenance import Provenance
from swellsite.wec.stored_yields import yield_table


def main(parts: list[str], csv: str, provenance: Provenance) -> None:
    """Join the yields of all islands and converters into one CSV table."""
    write_csv(csv, yield_table(parts), provenance)


if __name__ == "__main__":
    run(main)
