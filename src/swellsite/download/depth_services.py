"""Download bathymetry from ETOPO or EMODnet, in fixed tiles that studies share."""

import logging
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Protocol

from swellsite.core import boxes
from swellsite.core.boxes import Box
from swellsite.core.errors import InputError
from swellsite.core.secrets import public_url, secrets_in, without_login
from swellsite.download.cache import DownloadCache
from swellsite.download.emodnet import Emodnet
from swellsite.download.etopo import Etopo
from swellsite.study.download_folders import folder_for
from swellsite.study.settings.bathymetry import BathymetrySource
from swellsite.study.settings.downloads import Downloads

log = logging.getLogger(__name__)


class Provider(Protocol):
    """A bathymetry service. Each method makes one try, and raises a `Failure` if it fails."""

    name: str
    url: str
    suffix: str
    tile_degrees: int
    most_tiles: int

    def extent(self, cache: DownloadCache) -> Box:
        """Return the box that the service covers, within ±180. The answer is cached on disk."""

    def tile(self, cache: DownloadCache, box: Box, path: Path) -> None:
        """Download and verify the elevations of a box in the extent, and write them to `path`."""


def fetch_bathymetry(
    settings: BathymetrySource, box: Sequence[float], downloads: Downloads
) -> list[Path]:
    """Download any missing tiles that cover the box, and return the paths of all its tiles.

    The tiles are as the service gives them: elevations in metres, positive upwards.
    """
    source = settings.source
    assert source
    provider: Provider = (Etopo if source == "etopo" else Emodnet)(settings.url)
    tiles = boxes.tiles(box, provider.tile_degrees)
    if len(tiles) > provider.most_tiles:
        raise InputError(
            f"{provider.name}: the box {boxes.spell(box)} takes {len(tiles)} tiles of "
            f"{provider.tile_degrees}°, and the limit is {provider.most_tiles}. Shrink the study's "
            "boxes, or give a file of your own as bathymetry.path."
        )
    url = public_url(provider.url)
    cache = DownloadCache(
        folder_for(
            downloads, "bathymetry", source, [without_login(provider.url), provider.tile_degrees]
        ),
        f"{provider.name} ({url})",
        {"source": source, "url": url, "tile_degrees": provider.tile_degrees},
        downloads,
        secrets_in(provider.url),
    )
    extent = provider.extent(cache)
    covered = {tile: part for tile in tiles if (part := boxes.overlap(tile, extent))}
    coverage = f"{provider.name} covers only {boxes.spell(extent)}"
    if not covered:
        raise InputError(
            f"{coverage}, which misses the box {boxes.spell(box)}. Set bathymetry.source to etopo."
        )
    if len(covered) < len(tiles):
        log.warning("%s, so part of the box %s has no depth.", coverage, boxes.spell(box))
    return [
        cache.fetch(
            _tile_name(tile) + provider.suffix,
            f"the tile {boxes.spell(tile)}",
            partial(provider.tile, cache, part),
        )
        for tile, part in covered.items()
    ]


def _tile_name(tile: Box) -> str:
    """Return a tile's name, which gives its south-western corner, such as N27W016."""
    west, south = int(tile[0]), int(tile[1])
    return f"{'S' if south < 0 else 'N'}{abs(south):02}{'W' if west < 0 else 'E'}{abs(west):03}"
