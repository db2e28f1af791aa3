from swellsite.workflow.job import run
from swellsite.store.gathering import yield_table
from swellsite.store.provenance import Provenance
from swellsite.store.tables import write_csv


def main(parts: list[str], csv: str, provenance: Provenance) -> None:
    write_csv(csv, yield_table(parts), provenance)


if __name__ == "__main__":
    run(main)
