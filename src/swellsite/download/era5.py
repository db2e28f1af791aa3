"""Download waves from the ERA5 reanalysis, through the client of the Climate Data Store."""

from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import xarray as xr

from swellsite.download import access, wave_checks
from swellsite.download.blocks import write_compressed
from swellsite.download.orders import Orders
from swellsite.download.wave_checks import AXES
from swellsite.study.wave_request import (
    ERA5_CELL,
    ERA5_DATASET,
    ERA5_VARIABLES,
    Period,
    WaveRequest,
)

# Wave fields are missing under sea ice, so depth is asked for when each pole has the least.
_DEPTH_DATES = {"year": ["2020"], "month": ["03", "09"], "day": ["01"], "time": ["00:00"]}


class Era5:
    """The wave service ERA5, ordered month by month. It implements `waves.Service`."""

    name = access.ERA5

    def __init__(self, request: WaveRequest, folder: Path) -> None:
        self._request, self._folder = request, folder
        self._orders = Orders(folder)
        self.secrets = self._orders.secrets

    def waves(self, period: Period, path: Path) -> None:
        """Download and verify one month of sea states, and write them to `path`."""
        wanted = {
            "variable": list(ERA5_VARIABLES.values()),
            "year": [f"{period.start:%Y}"],
            "month": [f"{period.start:%m}"],
            "day": [f"{day + 1:02}" for day in range((period.stop - period.start).days)],
            "time": [f"{hour:02}:00" for hour in range(0, 24, self._request.step_h)],
        }
        with self._order_for_box(wanted, path.parent) as stored:
            data = xr.decode_cf(stored, decode_timedelta=False)
            wave_checks.check_waves(data, self._request, period, self._folder)
            write_compressed(stored, path)

    def grid(self, path: Path) -> None:
        """Download the cells with the wave model's depth, and write them to `path`."""
        with self._order_for_box(
            {"variable": ["model_bathymetry"]} | _DEPTH_DATES, path.parent
        ) as stored:
            data = xr.decode_cf(stored)
            wave_checks.check_variables(data, ["wmb"], self._request)
            wave_checks.check_cells(data, self._request, self._folder)
            depth = data["wmb"].reset_coords(drop=True).load()
        depth = depth.max([dim for dim in depth.dims if dim not in AXES]).astype("f4")
        wave_checks.check_sea(depth, self._request)
        depth.attrs = {"long_name": "Model bathymetry", "units": "m"}
        depth.to_netcdf(path, engine="netcdf4", encoding={"wmb": {"zlib": True}})

    def _order_for_box(
        self, wanted: dict[str, Any], scratch: Path
    ) -> AbstractContextManager[xr.Dataset]:
        """Order the `wanted` variables and times for the box, and open the reply as a dataset.

        The reply is downloaded into the folder `scratch`.
        """
        west, south, east, north = self._request.box
        east = min(east, west + 360 - ERA5_CELL)
        shift = 360 if east > 360 else 0
        order = wanted | {
            "product_type": ["reanalysis"],
            "area": [north, west - shift, south, east - shift],
            "data_format": "netcdf",
            "download_format": "unarchived",
        }
        dataset = ERA5_DATASET if self._request.is_by_point else self._request.dataset
        return self._orders.reply(dataset, order, scratch)
