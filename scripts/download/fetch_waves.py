from swellsite.workflow.job import run
from swellsite.core.atomic import atomic
from swellsite.download.wave_services import fetch_grid, fetch_year
from swellsite.study.settings.study_file import StudyFile


def main(piece: str, receipt: str, config: StudyFile) -> None:
    """Download one year of waves, or the "grid", and write a receipt that lists the files."""
    request = config.waves, config.downloads
    if config.waves.source == "copernicus":  # The grid's depth tells which cells must have waves.
        fetch_grid(*request)
    files = [fetch_grid(*request)] if piece == "grid" else fetch_year(*request, int(piece))
    with atomic(receipt) as scratch:
        scratch.write_text("".join(f"{file.name}\n" for file in files))


if __name__ == "__main__":
    run(main)
