from contextlib import ExitStack, closing

from _job import run
from swellsite.conventions import Settings
from swellsite.power import yearly
from swellsite.readers.waves.formats import open_waves
from swellsite.readers.waves.record import YearRecord
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def reduce_year(
    year: str,
    waves: list[str],
    cells: str,
    reading: Settings,
    lone_step_h: float,
    method: Settings,
    sums: str,
    states: str,
    threads: int,
    provenance: Provenance,
) -> None:
    with ExitStack() as stack:
        files = [stack.enter_context(closing(open_waves(path, reading))) for path in waves]
        record = YearRecord(files, int(year), method["periods"]["te_over_tp"], lone_step_h)
        yearly.reduce_year(record, netcdf.read(cells), method, sums, states, provenance, threads)


if __name__ == "__main__":
    run(reduce_year)
