"""Download waves from ERA5's time-series dataset, where one order gives all years of one point."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import xarray as xr

from swellsite.core.conventions import near_longitude
from swellsite.core.errors import InputError
from swellsite.download import wave_checks
from swellsite.download.blocks import write_compressed
from swellsite.download.cache import DownloadCache
from swellsite.download.failures import PermanentFailure
from swellsite.download.orders import Orders
from swellsite.study.wave_request import ERA5_VARIABLES, MOST_POINTS, Period, WaveRequest


class Era5Series:
    """A downloader that orders each sea cell once, and assembles yearly files from those points."""

    def __init__(
        self, request: WaveRequest, cache: DownloadCache, grid: Path, years: Sequence[int]
    ) -> None:
        self._request, self._years, self._folder = request, years, cache.folder
        self._points = replace(cache, folder=cache.folder / "points")
        self._orders = Orders(self._points.folder)
        self._depth = xr.load_dataset(grid, engine="netcdf4")["wmb"].transpose(*wave_checks.AXES)

    def waves(self, period: Period, path: Path) -> None:
        """Assemble and verify one year of sea states on the grid, and write them to `path`."""
        step = np.timedelta64(self._request.step_h, "h")
        times = np.arange(np.datetime64(period.start, "s"), np.datetime64(period.stop, "s"), step)
        shape, sea = (len(times), *self._depth.shape), np.argwhere(self._depth.values > 0)
        if len(sea) > MOST_POINTS:
            raise InputError(
                f"{self._points.source}: waves.bbox has {len(sea)} sea cells, each an order, and "
                f"the limit is {MOST_POINTS}. Leave waves.dataset out, to order by month."
            )
        fields = {name: np.full(shape, np.nan, "f4") for name in self._request.variables}
        for row, column in sea:
            cell = self._depth[row, column]
            file = self._point_file(
                float(cell["longitude"]), float(cell["latitude"]), period.start.year
            )
            with xr.open_dataset(file, engine="netcdf4", decode_timedelta=False) as point:
                for name, values in fields.items():
                    values[:, row, column] = point[name].sel(valid_time=times)
        dims, units = ("valid_time", *wave_checks.AXES), {"swh": "m", "mwp": "s", "mwd": "degrees"}
        data = xr.Dataset(
            {name: (dims, values, {"units": units[name]}) for name, values in fields.items()},
            {"valid_time": times, **self._depth.coords},
        )
        wave_checks.check_waves(data, self._request, period, self._folder)
        write_compressed(data, path)

    def _point_file(self, lon: float, lat: float, year: int) -> Path:
        """Return the path of a file that holds this point's waves for the year.

        If no downloaded file has that year, order a new one with all the study's years.
        """
        lon = float(near_longitude(lon, 0))
        for cached_file in self._points.folder.glob(f"{lat:g}_{lon:g}_*.nc"):
            first, last = map(int, cached_file.stem.split("_")[2:])
            if first <= year <= last:
                return cached_file
        first, last = min(self._years[0], year), max(self._years[-1], year)
        name, what = f"{lat:g}_{lon:g}_{first}_{last}.nc", f"the waves at {lon:g}, {lat:g}"
        return self._points.fetch(name, what, partial(self._download_point, lon, lat, first, last))

    def _download_point(self, lon: float, lat: float, first: int, last: int, path: Path) -> None:
        """Download and verify one point's hourly waves for the years `first` to `last`."""
        names = self._request.variables
        order = {
            "variable": [ERA5_VARIABLES[name] for name in names],
            "location": {"longitude": lon, "latitude": lat},
            "date": [f"{first}-01-01/{last}-12-31"],
            "data_format": "netcdf",
        }
        with self._orders.reply(self._request.dataset, order, path.parent) as stored:
            data = xr.decode_cf(stored, decode_timedelta=False).squeeze()
            wave_checks.check_variables(data, names, self._request)
            east, north = near_longitude(data["longitude"] - lon, 0), data["latitude"].values - lat
            if np.hypot(east, north).max() > wave_checks.TOLERANCE_DEGREES:
                raise PermanentFailure(
                    "another point than that arrived", "Leave waves.dataset out."
                )
            span = self._request.periods(first)[0].start, self._request.periods(last)[0].stop
            hourly = replace(self._request, step_h=1)
            wave_checks.check_times(data, hourly, Period(f"{first} to {last}", *span))
            (time,) = data[names[0]].dims
            data[list(names)].rename({time: "valid_time"}).to_netcdf(path, engine="netcdf4")
