from _job import run
from swellsite.atlas.climate_figures import prediction_figure
from swellsite.atlas.figures import save
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def draw_prediction(island: str, prediction: str, figure: str, provenance: Provenance) -> None:
    save(prediction_figure(island, netcdf.read(prediction)), figure, provenance)


if __name__ == "__main__":
    run(draw_prediction)
