"""Receipts, which stand in the workflow for downloads that Snakemake must never delete."""

from pathlib import Path

from swellsite.core.conventions import Settings
from swellsite.download import waves as services
from swellsite.study.study import Study
from swellsite.study.wave_request import grid_file, year_files


def receipt_of(study: Study, piece: object) -> Path:
    """The receipt for a year, or for the `grid`."""
    return Path(study.waves.folder, f"{piece}.receipt")


def files_of(config: Settings, piece: object) -> list[Path]:
    """What a receipt stands for."""
    request = config["waves"], config["downloads"]
    return [grid_file(*request)] if piece == "grid" else year_files(*request, int(str(piece)))


def prepare_downloads(study: Study) -> None:
    """Void the receipts of deleted files, and stop now if what is needed cannot be fetched."""
    if study.waves.cells:
        return
    results = Path("results", study.config["name"], "power")
    made_from = {"grid": results / "grid.nc"} | {
        str(y): results / f"sums_{y}.nc" for y in study.years
    }
    for piece, result in made_from.items():
        if not all(path.exists() for path in files_of(study.config, piece)):
            receipt_of(study, piece).unlink(missing_ok=True)
            if not result.exists():
                services.require_access(study.config["waves"])
