"""What the workflow must know of a study's waves before any job starts."""

from dataclasses import dataclass, replace
from pathlib import Path

from swellsite.conventions import Settings
from swellsite.download import demo_grid
from swellsite.errors import InputError
from swellsite.readers.waves import survey
from swellsite.readers.waves.cells import Cells
from swellsite.study import tracking
from swellsite.study.configuration import matching

DOWNLOADS = Path("resources", "downloads")
_SURVEY_CACHE = Path(".snakemake", "swellsite-survey")


@dataclass(frozen=True)
class WavePlan:
    """The files of each year, and how to read them."""

    survey: survey.Survey
    reading: Settings
    demo_folder: str


def plan_waves(waves: Settings, file: str) -> WavePlan:
    """Survey the files, or name those that will be generated."""
    reading = _reading(waves)
    if waves["source"] == "demo":
        cells = demo_grid.cells(waves.get("bbox"))
        folder = DOWNLOADS / "demo" / cells.fingerprint()
        first, last = waves.get("years", demo_grid.YEARS)
        files = {year: [str(folder / f"{year}.nc")] for year in range(first, last + 1)}
        found = survey.Survey(files, cells.fingerprint(), len(cells), {})
        return WavePlan(found, reading, str(folder))

    code = tracking.fingerprint(Path(survey.__file__))
    found = survey.survey(
        matching(waves["paths"], "waves.paths", file), reading, _SURVEY_CACHE, code
    )
    first, last = waves.get("years", (0, 9999))
    files = {year: paths for year, paths in found.files.items() if first <= year <= last}
    if not files:
        held = f"{min(found.files)} to {max(found.files)}" if found.files else "no time steps"
        raise InputError(f"{file}: the wave files hold {held}. Mend waves.years or waves.paths.")
    return WavePlan(replace(found, files=files), reading, str(DOWNLOADS / "demo"))


def cells_of(waves: Settings) -> Cells:
    """The cells of the study's record."""
    if waves["source"] == "demo":
        return demo_grid.cells(waves.get("bbox"))
    return survey.cells_of(matching(waves["paths"], "waves.paths", "the study"), _reading(waves))


def _reading(waves: Settings) -> Settings:
    return {key: waves[key] for key in ("bbox",) if key in waves}
