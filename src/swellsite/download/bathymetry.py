"""Depth charts from ETOPO and EMODnet, in fixed tiles that studies share."""

import logging
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, Protocol

from swellsite.core import boxes
from swellsite.core.boxes import Box
from swellsite.core.errors import InputError
from swellsite.core.secrets import public_url, secrets_in, without_login
from swellsite.download.cache import DownloadCache
from swellsite.download.emodnet import Emodnet
from swellsite.download.etopo import Etopo
from swellsite.study.requests import folder_for

log = logging.getLogger(__name__)


class Chart(Protocol):
    """A provider of depth. Its methods make one try, and raise a `Failure` if it fails."""

    name: str
    url: str
    suffix: str
    tile_degrees: int
    most_tiles: int

    def extent(self, cache: DownloadCache) -> Box:
        """The area that it covers, within ±180. The service is asked once, and the answer kept."""

    def tile(self, cache: DownloadCache, box: Box, path: Path) -> None:
        """Write the verified heights of a box within its extent."""


def fetch_bathymetry(
    settings: Mapping[str, Any], box: Sequence[float], downloads: Mapping[str, Any]
) -> list[Path]:
    """The tiles that cover the box, as the service gives them: heights, positive up."""
    source = settings["source"]
    chart: Chart = (Etopo if source == "etopo" else Emodnet)(settings.get("url"))
    tiles = boxes.tiles(box, chart.tile_degrees)
    if len(tiles) > chart.most_tiles:
        raise InputError(
            f"{chart.name}: the box {boxes.spell(box)} takes {len(tiles)} tiles of "
            f"{chart.tile_degrees}°, and the limit is {chart.most_tiles}. Shrink the study's "
            "boxes, or give a chart of your own as bathymetry.path."
        )
    url = public_url(chart.url)
    cache = DownloadCache(
        folder_for(downloads, "bathymetry", source, [without_login(chart.url), chart.tile_degrees]),
        f"{chart.name} ({url})",
        {"source": source, "url": url, "tile_degrees": chart.tile_degrees},
        downloads,
        secrets_in(chart.url),
    )
    extent = chart.extent(cache)
    covered = {tile: part for tile in tiles if (part := boxes.overlap(tile, extent))}
    reach = f"{chart.name} covers only {boxes.spell(extent)}"
    if not covered:
        raise InputError(
            f"{reach}, which misses the box {boxes.spell(box)}. Set bathymetry.source to etopo."
        )
    if len(covered) < len(tiles):
        log.warning("%s, so part of the box %s has no depth.", reach, boxes.spell(box))
    return [
        cache.fetch(
            _name(tile) + chart.suffix,
            f"the tile {boxes.spell(tile)}",
            partial(chart.tile, cache, part),
        )
        for tile, part in covered.items()
    ]


def _name(tile: Box) -> str:
    """The south-western corner, such as N27W016."""
    west, south = int(tile[0]), int(tile[1])
    return f"{'S' if south < 0 else 'N'}{abs(south):02}{'W' if west < 0 else 'E'}{abs(west):03}"
