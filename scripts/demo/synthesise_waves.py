from swellsite.workflow.job import run
from swellsite.demo.synthetic_waves import write_year
from swellsite.store.provenance import Provenance
from swellsite.study import demo_grid
from swellsite.study.settings.study_file import StudyFile


def main(year: str, bathymetry: str, waves: str, config: StudyFile, provenance: Provenance) -> None:
    cells = demo_grid.cells(config.waves.bbox)  # the output's path holds their fingerprint
    write_year(waves, int(year), cells, bathymetry, provenance)


if __name__ == "__main__":
    run(main)
