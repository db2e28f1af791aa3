from _job import run
from swellsite.atlas.comparisons import quantile_figure
from swellsite.atlas.figures import save
from swellsite.conventions import Settings
from swellsite.power.kept import KeptStates
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.store.tables import write_csv
from swellsite.validation.pairs import paired, summary


def validate_hindcast(
    states: list[str],
    cells: str,
    buoys: Settings,
    method: Settings,
    csv: str,
    figure: str,
    provenance: Provenance,
) -> None:
    kept, listed = KeptStates(states), netcdf.read(cells)
    pairs = {name: paired(name, buoy, kept, listed, method) for name, buoy in buoys.items()}
    write_csv(csv, summary(pairs), provenance)
    save(quantile_figure(pairs), figure, provenance)


if __name__ == "__main__":
    run(validate_hindcast)
