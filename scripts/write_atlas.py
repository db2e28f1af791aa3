from pathlib import Path

from _job import run
from swellsite.atlas.page import render
from swellsite.conventions import Settings
from swellsite.store.atomic import atomic
from swellsite.store.provenance import Provenance
from swellsite.store.tables import read_csv


def write_atlas(
    figures: list[str],
    tables: list[str],
    islands: list[str],
    years: list[int],
    limits: list[str],
    scenarios: list[str],
    converters: dict[str, str],
    atlas: str,
    config: Settings,
    provenance: Provenance,
) -> None:
    provenance.notes[:0] = limits
    pictures = {Path(path).stem: Path(path).read_bytes() for path in figures}
    read = {Path(path).stem: read_csv(path) for path in tables}
    study = {"islands": islands, "years": years, "scenarios": scenarios, "converters": converters}
    page = render(study | {"name": config["name"]}, pictures, read, provenance)
    with atomic(atlas) as scratch:
        scratch.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    run(write_atlas)
