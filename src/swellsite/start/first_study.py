"""Write a new study file, with files of its land, islands and towns beside it."""

import json
import re
from contextlib import ExitStack
from pathlib import Path

import jinja2
import numpy as np

from swellsite.core import boxes, locations
from swellsite.core.atomic import atomic
from swellsite.core.boxes import Box
from swellsite.core.errors import InputError
from swellsite.core.geodesy import widened
from swellsite.readers.coastline import land_in
from swellsite.readers.text.decoding import key
from swellsite.start.gazetteer import find_place, towns_in
from swellsite.start.sources import sources_for
from swellsite.start.stretches import islands_of
from swellsite.store.geopackage import layer
from swellsite.study.settings.method import Method

# Land is taken this far beyond the box, for the maps and because it may shelter the box.
_LAND_MARGIN_M = 120_000
_WIDEST_DEGREES = 20


def box_near(text: str, radius_km: float) -> tuple[Box, str]:
    """Return the square box that reaches `radius_km` each way from a place, and the place's name.

    `text` is what the user gave as `--near`. The box is west, south, east and north, in degrees.
    """
    if not 1 <= radius_km <= 500:
        raise InputError(f"--radius-km is {radius_km:g}, but must lie between 1 and 500.")
    name, lon, lat = find_place(text)
    return boxes.snapped(widened((lon, lat, lon, lat), 1000 * radius_km), 0.01), name


def checked_box(bounds: list[float]) -> Box:
    """Check the user's west, south, east and north, in degrees, and return them as a box.

    The box may cross the antimeridian. One that is empty, too large or too near a pole is refused.
    """
    west, south, east, north = bounds
    east += 360 * (east < west)
    if not (
        0 < east - west <= _WIDEST_DEGREES
        and 0 < north - south <= _WIDEST_DEGREES
        and max(-south, north) <= 85
    ):
        raise InputError(
            f"--bbox is {boxes.spell(bounds)}, but must be west, south, east and north, at most "
            f"{_WIDEST_DEGREES}° each way."
        )
    return boxes.canonical((west, south, east, north))


def write_study(path: Path, box: Box, name: str) -> str:
    """Write a study of the box at `path`, with its data files, and return a summary for the user.

    No existing file is replaced. If `name` is empty, the study is named after its first island.
    """
    kinds = {"land": "land.gpkg", "islands": "islands.geojson", "towns": "towns.csv"}
    files = {kind: path.with_name(f"{path.stem}_{ending}") for kind, ending in kinds.items()}
    for existing in (file for file in (path, *files.values()) if file.exists()):
        raise InputError(f"{existing}: it exists already. Give the study another name.")
    land = land_in(widened(box, _LAND_MARGIN_M))
    islands, towns = islands_of(box, land, towns_in(box))
    if islands.empty:
        raise InputError(
            f"There is no coast with a town of 500 people in {boxes.spell(box)}. Take a larger "
            "--radius-km or another box, or start from plain `swellsite init`."
        )
    sources = sources_for(box)
    template = jinja2.Template(
        (locations.CONFIG / "place.yaml.jinja").read_text("utf-8"), keep_trailing_newline=True
    )
    text = template.render(
        name="_".join(filter(None, map(key, re.split(r"\W+", name or islands["name"][0])))),
        box=boxes.spell(box),
        files={
            kind: json.dumps(file.as_posix(), ensure_ascii=False) for kind, file in files.items()
        },
        sources=sources,
        kwh_per_person=Method().demand.kwh_per_person,
    )
    with ExitStack() as stack:  # The study file is renamed into place last.
        scratch = {
            kind: stack.enter_context(atomic(file)) for kind, file in {"": path, **files}.items()
        }
        layer(land.geoms).to_file(scratch["land"], layer="land")
        islands.to_file(scratch["islands"], coordinate_precision=5)
        towns.to_csv(scratch["towns"], index=False)
        scratch[""].write_text(text, encoding="utf-8")
    size = np.format_float_positional(sources.gigabytes, 2, fractional=False, trim="-")
    return (
        f"Wrote {path}, and beside it its land, islands and towns.\n"
        f"Its islands or stretches of coast are named for their largest towns: "
        f"{', '.join(islands['name'])}.\n"
        f"Its demand is an estimate from {towns['population'].sum():,} people in {len(towns):,} "
        "towns, and it has no restrictions yet.\n"
        f"Its waves are Copernicus Marine's {sources.hindcast} hindcast, up to {size} GB. That "
        "needs a free account and `copernicusmarine login`."
    )
