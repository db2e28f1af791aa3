import numpy as np

from swellsite.workflow.job import run
from swellsite.kpis.evaluate import indicators_at
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    sums: list[str],
    cells: str,
    method: Method,
    kpis: str,
    provenance: Provenance,
    island: str | None = None,
) -> None:
    """Write the indicators of an island's cells, or of the open sea's if no island is given."""
    cell_variables = netcdf.read(cells)
    island_index = list(cell_variables["island"]).index(island) if island else -1
    fields = indicators_at(
        sums, np.flatnonzero(cell_variables["cell_island"] == island_index), cell_variables, method
    )
    netcdf.write(kpis, fields, f"Wave resource indicators: {island or 'open sea'}", provenance)


if __name__ == "__main__":
    run(main)
