"""Download hindcasts from Copernicus Marine and ERA5.

The Snakefile imports this module, so the services' clients are imported only when they are needed.
"""

from functools import partial
from pathlib import Path
from typing import Protocol

from swellsite.core import boxes
from swellsite.core.errors import InputError
from swellsite.download import access
from swellsite.download.cache import DownloadCache
from swellsite.study.settings.downloads import Downloads
from swellsite.study.settings.waves import Waves
from swellsite.study.wave_request import (
    ERA5_CELL,
    Period,
    WaveRequest,
    grid_file,
    request_folder,
    year_files,
)


class Service(Protocol):
    """A wave service. Each method makes one try, and raises a `Failure` if it fails."""

    name: str
    secrets: list[str]

    def waves(self, period: Period, path: Path) -> None:
        """Download and verify the sea states of a period, and write them to `path`."""

    def grid(self, path: Path) -> None:
        """Download and verify the cells with the wave model's depth, and write them to `path`."""


def fetch_year(waves: Waves, downloads: Downloads, year: int) -> list[Path]:
    """Download any missing wave files of a year, and return the paths of all the year's files."""
    paths = year_files(waves, downloads, year)
    if not all(path.exists() for path in paths):
        service, cache = _service_and_cache(waves, downloads)
        request, fetch = WaveRequest.of(waves), service.waves
        if request.is_by_point:
            from swellsite.download.era5_series import Era5Series

            grid = fetch_grid(waves, downloads)
            fetch = Era5Series(request, cache, grid, waves.years or [year]).waves
        for period, path in zip(request.periods(year), paths, strict=True):
            cache.fetch(path.name, f"the waves of {period.name}", partial(fetch, period))
    return paths


def fetch_grid(waves: Waves, downloads: Downloads) -> Path:
    """Download the wave model's cells and depth if they are missing, and return the file's path."""
    path = grid_file(waves, downloads)
    if not path.exists():
        service, cache = _service_and_cache(waves, downloads)
        cache.fetch(path.name, "the grid and its depth", service.grid)
    return path


def require_access(waves: Waves) -> None:
    """Raise an `InputError` if the service's client or credentials are missing.

    The check does not use the network.
    """
    if waves.source == "era5":
        access.era5_login()
    else:
        access.copernicus_login()


def _service_and_cache(waves: Waves, downloads: Downloads) -> tuple[Service, DownloadCache]:
    """Return the wave service that the settings choose, and the folder for its downloads."""
    request, folder = WaveRequest.of(waves), request_folder(waves, downloads)
    service: Service
    if request.source == "era5":
        from swellsite.download.era5 import Era5

        assert waves.bbox
        _require_era5_cell(waves.bbox)
        service = Era5(request, folder)
    else:
        from swellsite.download.copernicus import Copernicus

        service = Copernicus(request, folder, downloads.allow_gaps)
    source = f"{service.name}, {request.dataset}"
    return service, DownloadCache(folder, source, request.identity, downloads, service.secrets)


def _require_era5_cell(box: list[float]) -> None:
    """Raise an `InputError` if no point of ERA5's grid lies in the box.

    The request is widened to the grid, so the service's reply would not show that the box is empty.
    """
    if any(high // ERA5_CELL * ERA5_CELL < low for low, high in (box[::2], box[1::2])):
        raise InputError(
            f"{access.ERA5}: no point of its {ERA5_CELL}° grid lies in waves.bbox "
            f"{boxes.spell(box)}. Widen it to {boxes.spell(boxes.snapped(box, ERA5_CELL))}."
        )
