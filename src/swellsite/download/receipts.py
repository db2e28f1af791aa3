"""Receipts, which stand in the workflow for downloads that Snakemake must never delete.

Each receipt stands for one piece of the hindcast: a year of waves, or the "grid".
"""

from pathlib import Path

from swellsite.download import wave_services as services
from swellsite.study.settings.study_file import StudyFile
from swellsite.study.study import Study
from swellsite.study.wave_request import grid_file, year_files


def receipt_of(study: Study, piece: object) -> Path:
    """Return the path of the receipt for a year of waves, or for the "grid"."""
    return Path(study.waves.folder, f"{piece}.receipt")


def files_of(settings: StudyFile, piece: object) -> list[Path]:
    """Return the paths of the downloaded files for a year of waves, or for the "grid"."""
    request = settings.waves, settings.downloads
    return [grid_file(*request)] if piece == "grid" else year_files(*request, int(str(piece)))


def prepare_downloads(study: Study) -> None:
    """Delete the receipts whose files are gone, and check access to the wave service.

    If a download is needed but the client or the credentials are missing, the run stops now.
    """
    if study.waves.cells:
        return
    results = Path("results", study.settings.name, "power")
    result_by_piece = {"grid": results / "grid.nc"} | {
        str(y): results / f"sums_{y}.nc" for y in study.years
    }
    for piece, result in result_by_piece.items():
        if not all(path.exists() for path in files_of(study.settings, piece)):
            receipt_of(study, piece).unlink(missing_ok=True)
            if not result.exists():
                services.require_access(study.settings.waves)


def pieces_to_fetch(study: Study) -> list[str]:
    """Return the pieces (the "grid" and the years) that have no receipt yet.

    The download rule must not match the other pieces. Snakemake would rerun their jobs after an
    upgrade, and in that run it would not look for changes in any job that depends on them.
    """
    pieces = ["grid", *map(str, study.years)]
    return [piece for piece in pieces if not receipt_of(study, piece).exists()]
