from swellsite.workflow.job import run
from swellsite.figures.climate import sea_state_figure
from swellsite.figures.files import save
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def main(island: str, scatter: str, climate: str, figure: str, provenance: Provenance) -> None:
    """Draw the scatter diagrams and roses of an island's best sites."""
    save(sea_state_figure(island, netcdf.read(scatter), netcdf.read(climate)), figure, provenance)


if __name__ == "__main__":
    run(main)
