"""Receipts, which stand in the workflow for downloads that Snakemake must never delete."""

from pathlib import Path

from swellsite.download import waves as services
from swellsite.study.settings.study_file import StudyFile
from swellsite.study.study import Study
from swellsite.study.wave_request import grid_file, year_files


def receipt_of(study: Study, piece: object) -> Path:
    """The receipt for a year, or for the `grid`."""
    return Path(study.waves.folder, f"{piece}.receipt")


def files_of(settings: StudyFile, piece: object) -> list[Path]:
    """What a receipt stands for."""
    request = settings.waves, settings.downloads
    return [grid_file(*request)] if piece == "grid" else year_files(*request, int(str(piece)))


def prepare_downloads(study: Study) -> None:
    """Void the receipts of deleted files, and stop now if what is needed cannot be fetched."""
    if study.waves.cells:
        return
    results = Path("results", study.settings.name, "power")
    made_from = {"grid": results / "grid.nc"} | {
        str(y): results / f"sums_{y}.nc" for y in study.years
    }
    for piece, result in made_from.items():
        if not all(path.exists() for path in files_of(study.settings, piece)):
            receipt_of(study, piece).unlink(missing_ok=True)
            if not result.exists():
                services.require_access(study.settings.waves)


def pieces_to_fetch(study: Study) -> list[str]:
    """Those without a receipt. No job may match the others.

    Snakemake would rerun it after an upgrade, and in that run it would look for no change in any
    job that follows it.
    """
    pieces = ["grid", *map(str, study.years)]
    return [piece for piece in pieces if not receipt_of(study, piece).exists()]
