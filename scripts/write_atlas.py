from pathlib import Path

from _job import run
from swellsite.atlas.page import render
from swellsite.conventions import Settings
from swellsite.store.atomic import atomic
from swellsite.store.provenance import Provenance
from swellsite.store.tables import read_csv


def write_atlas(
    resource_maps: list[str],
    free_area_maps: list[str],
    farm_maps: list[str],
    tables: list[str],
    yields: list[str],
    years: list[int],
    limits: list[str],
    scenarios: list[str],
    converters: dict[str, str],
    atlas: str,
    config: Settings,
    provenance: Provenance,
) -> None:
    provenance.notes[:0] = limits
    figures = {
        Path(p).stem: Path(p).read_bytes() for p in (*resource_maps, *free_area_maps, *farm_maps)
    }
    read = {Path(path).stem: read_csv(path) for path in (*tables, *yields)}
    page = render(config["name"], years, scenarios, converters, figures, read, provenance)
    with atomic(atlas) as scratch:
        scratch.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    run(write_atlas)
