from _job import run
from swellsite.atlas.climate_figures import sea_state_figure
from swellsite.atlas.figures import save
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def draw_sea_states(
    island: str, scatter: str, climate: str, figure: str, provenance: Provenance
) -> None:
    save(sea_state_figure(island, netcdf.read(scatter), netcdf.read(climate)), figure, provenance)


if __name__ == "__main__":
    run(draw_sea_states)
