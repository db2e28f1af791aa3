from swellsite.workflow.job import run
from swellsite.power import kernel, yearly
from swellsite.readers import compiled
from swellsite.readers.options import WavePart
from swellsite.readers.waves.year import open_year
from swellsite.store import netcdf
from swellsite.store.grid import read_grid
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    year: str,
    parts: dict[str, WavePart],
    grid: str,
    cells: str,
    method: Method,
    sums: str,
    states: str,
    threads: int,
    provenance: Provenance,
) -> None:
    """Read one year of the hindcast, and write its sums and the sea states that sites use."""
    with open_year(parts, int(year), read_grid(grid), method.periods.te_over_tp) as record:
        yearly.reduce_year(record, netcdf.read(cells), method, sums, states, provenance, threads)


def warm_up() -> None:
    """Load the slow imports and the compiled loops before the job starts."""
    import dask.array  # noqa: F401  (xarray imports it as it opens a file)

    kernel.load()
    compiled.load()


if __name__ == "__main__":
    run(main)
