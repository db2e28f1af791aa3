from swellsite.workflow.job import run
from swellsite.figures.climate import prediction_figure
from swellsite.figures.files import save
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def main(island: str, prediction: str, figure: str, provenance: Provenance) -> None:
    """Draw the predicted power through the year at an island's best sites."""
    save(prediction_figure(island, netcdf.read(prediction)), figure, provenance)


if __name__ == "__main__":
    run(main)
