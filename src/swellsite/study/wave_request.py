"""The request that is sent to a wave service, and the paths at which its downloads are stored.

The names of the folders and files are a stored format. A change to them, or to anything in
`WaveRequest.identity`, makes every user download their hindcast again.
"""

import re
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from swellsite.core.boxes import Box, canonical, snapped
from swellsite.study.download_folders import digest, folder_for
from swellsite.study.settings.downloads import Downloads
from swellsite.study.settings.waves import Waves

ERA5_DATASET = "reanalysis-era5-single-levels"
ERA5_SERIES = f"{ERA5_DATASET}-timeseries"  # One order from it gives all the years of one point.
MOST_POINTS = 100  # The greatest number of points that may be ordered from `ERA5_SERIES`.
ERA5_CELL = 0.5  # The step of ERA5's wave grid, in degrees.
ERA5_VARIABLES = {
    "swh": "significant_height_of_combined_wind_waves_and_swell",
    "mwp": "mean_wave_period",
    "pp1d": "peak_wave_period",
    "mwd": "mean_wave_direction",
    "hmax": "maximum_individual_wave_height",
}


class _CopernicusProduct(NamedTuple):
    """A Copernicus Marine hindcast. `cell` is the step of its grid, in degrees."""

    dataset: str
    variables: tuple[str, ...]
    step_h: int
    cell: float


_COMMON_VARIABLES = ("VHM0", "VTM10", "VTPK", "VPED")
_COPERNICUS_PRODUCTS = {
    "ibi": _CopernicusProduct(
        "cmems_mod_ibi_wav_my_0.027deg_PT1H-i", (*_COMMON_VARIABLES, "VCMX"), 1, 1 / 36
    ),
    "global": _CopernicusProduct("cmems_mod_glo_wav_my_0.2deg_PT3H-i", _COMMON_VARIABLES, 3, 0.2),
}


class Period(NamedTuple):
    """The year or month that one downloaded file covers."""

    name: str
    start: datetime
    stop: datetime  # This is the start of the next period.


@dataclass(frozen=True)
class WaveRequest:
    """A request for waves from Copernicus Marine or ERA5.

    It holds a study's `waves` in a standard form and with the defaults filled in, so that studies
    which ask for the same data make equal requests.
    """

    source: str
    dataset: str
    box: Box
    variables: tuple[str, ...]  # The significant wave height comes first.
    step_h: int
    cell: float  # The usual grid step in degrees, for files with too few cells to show their step.
    static_dataset: str | None = None
    static_part: str | None = None

    @classmethod
    def of(cls, waves: Waves) -> "WaveRequest":
        """Build the request from the section `waves` of a study."""
        assert waves.bbox
        if waves.source == "era5":
            # Snap the box to ERA5's grid. Otherwise the service would interpolate the waves to a
            # grid that starts at the box's corner.
            box = snapped(waves.bbox, ERA5_CELL)
            dataset = waves.dataset or ERA5_DATASET
            variables = ("swh", "mwp", "mwd") if dataset == ERA5_SERIES else tuple(ERA5_VARIABLES)
            return cls("era5", dataset, box, variables, waves.step_h, ERA5_CELL)
        product = _COPERNICUS_PRODUCTS[waves.product]
        dataset = waves.dataset or product.dataset
        named_step = re.search(r"_PT(\d+)H", dataset)
        return cls(
            "copernicus",
            dataset,
            canonical(waves.bbox),
            product.variables,
            int(named_step[1]) if named_step else product.step_h,
            product.cell,
            waves.static_dataset or dataset.rpartition("_")[0] + "_static",
            waves.static_part,
        )

    @property
    def is_by_point(self) -> bool:
        """Return whether ERA5 is ordered point by point, rather than month by month."""
        return self.dataset == ERA5_SERIES

    @property
    def identity(self) -> dict[str, Any]:
        """Return everything that decides what the wave files hold. Its hash names their folder."""
        return {
            "source": self.source,
            "dataset": self.dataset,
            "bbox": list(self.box),
            "variables": sorted(self.variables),
            "step_h": self.step_h,
        }

    @property
    def grid_name(self) -> str:
        """Return the name of the file that holds the grid's cells and their depth.

        Another depth dataset gives another name, in the folder of the same waves.
        """
        if self.source == "era5":
            return "grid.nc"
        return f"grid_{digest([self.static_dataset, self.static_part])}.nc"

    def periods(self, year: int) -> list[Period]:
        """Return the periods in which a year is downloaded: its months, or the whole year.

        Only ERA5's gridded dataset is downloaded by month.
        """
        year = int(year)
        month_starts = [datetime(year + month // 12, month % 12 + 1, 1) for month in range(13)]
        if self.source == "era5" and not self.is_by_point:
            return [
                Period(f"{year}-{m + 1:02}", month_starts[m], month_starts[m + 1])
                for m in range(12)
            ]
        return [Period(str(year), month_starts[0], month_starts[12])]


def request_folder(waves: Waves, downloads: Downloads) -> Path:
    """Return the download folder, shared by all studies with this source, dataset, box and step."""
    request = WaveRequest.of(waves)
    return folder_for(downloads, request.source, request.dataset, request.identity)


def year_files(waves: Waves, downloads: Downloads, year: int) -> list[Path]:
    """Return the paths of the downloaded wave files of one year, in order of time."""
    folder = request_folder(waves, downloads)
    return [folder / f"{period.name}.nc" for period in WaveRequest.of(waves).periods(year)]


def grid_file(waves: Waves, downloads: Downloads) -> Path:
    """Return the path of the downloaded file that holds the cells and the wave model's depth."""
    return request_folder(waves, downloads) / WaveRequest.of(waves).grid_name
