from swellsite.workflow.job import run
from swellsite.store.grid import write_grid
from swellsite.store.provenance import Provenance
from swellsite.study.settings.study_file import StudyFile
from swellsite.study.wave_files import cells_of


def main(grid: str, config: StudyFile, provenance: Provenance) -> None:
    """Write the cells of the study's hindcast to a NetCDF file."""
    write_grid(grid, cells_of(config), provenance)


if __name__ == "__main__":
    run(main)
