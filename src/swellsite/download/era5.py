"""Waves from ERA5, through the client of the Climate Data Store."""

import errno
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import requests
import xarray as xr

from swellsite.core.secrets import scrub, secrets_in
from swellsite.download import access, wave_checks
from swellsite.download.era5_reply import opened, write_compressed
from swellsite.download.failures import LATER, Failure, Lasting, Passing, may_pass, spell
from swellsite.download.wave_checks import AXES
from swellsite.study.wave_request import ERA5_CELL, ERA5_VARIABLES, Period, WaveRequest

log = logging.getLogger(__name__)

# Wave fields are missing under sea ice, so depth is asked for when each pole has the least.
_DEPTH_DATES = {"year": ["2020"], "month": ["03", "09"], "day": ["01"], "time": ["00:00"]}
_LONGEST_POLL_S = 30


class Era5:
    """A `waves.Service`."""

    name = access.ERA5

    def __init__(self, request: WaveRequest, folder: Path) -> None:
        self._request, self._folder = request, folder
        self._url, self._key = access.era5_login()
        self.secrets = [self._key, *secrets_in(self._url)]
        # An order may queue for hours, so a try after a lost connection takes it up again.
        self._order: tuple[dict[str, Any], Any] | None = None

    def waves(self, period: Period, path: Path) -> None:
        """Write the verified sea states of a month."""
        wanted = {
            "variable": list(ERA5_VARIABLES.values()),
            "year": [f"{period.start:%Y}"],
            "month": [f"{period.start:%m}"],
            "day": [f"{day + 1:02}" for day in range((period.stop - period.start).days)],
            "time": [f"{hour:02}:00" for hour in range(0, 24, self._request.step_h)],
        }
        with self._reply(wanted, path.parent) as stored:
            data = xr.decode_cf(stored, decode_timedelta=False)
            wave_checks.check_waves(data, self._request, period, self._folder)
            write_compressed(stored, path)

    def grid(self, path: Path) -> None:
        """Write the cells, with the wave model's depth."""
        with self._reply({"variable": ["model_bathymetry"]} | _DEPTH_DATES, path.parent) as stored:
            data = xr.decode_cf(stored)
            wave_checks.check_variables(data, ["wmb"], self._request)
            wave_checks.check_cells(data, self._request, self._folder)
            depth = data["wmb"].reset_coords(drop=True).load()
        depth = depth.max([dim for dim in depth.dims if dim not in AXES]).astype("f4")
        wave_checks.check_sea(depth, self._request)
        depth.attrs = {"long_name": "Model bathymetry", "units": "m"}
        depth.to_netcdf(path, engine="netcdf4", encoding={"wmb": {"zlib": True}})

    @contextmanager
    def _reply(self, wanted: dict[str, Any], scratch: Path) -> Iterator[xr.Dataset]:
        west, south, east, north = self._request.box
        east = min(east, west + 360 - ERA5_CELL)
        shift = 360 if east > 360 else 0
        order = wanted | {
            "product_type": ["reanalysis"],
            "area": [north, west - shift, south, east - shift],
            "data_format": "netcdf",
            "download_format": "unarchived",
        }
        reply = scratch / "reply"
        try:
            if not self._order or self._order[0] != order:
                self._order = order, self._client().retrieve(self._request.dataset, order)
            self._order[1].download(str(reply))
        except Exception as error:
            if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
                raise
            if not isinstance(error, requests.RequestException) or _job_failed(error):
                self._order = None
            raise _failure(error, self._request.dataset) from None
        self._order = None
        with opened(reply) as stored:
            yield stored

    def _client(self) -> Any:
        import cdsapi

        def report(message: object, *args: object, **_: object) -> None:
            log.info("%s", scrub(str(message) % args if args else str(message), self.secrets))

        return cdsapi.Client(
            url=self._url,
            key=self._key,
            progress=False,
            retry_max=1,
            sleep_max=_LONGEST_POLL_S,
            wait_until_complete=False,
            info_callback=report,
            warning_callback=report,
            error_callback=report,
            debug_callback=lambda *args, **kwargs: None,  # one of these messages holds the key
        )


def _job_failed(error: Exception) -> bool:
    """The service reports its own failure at a job as the caller's, when asked for the results."""
    reply = getattr(error, "response", None)
    return reply is not None and reply.status_code == 400 and reply.url.endswith("/results")


def _failure(error: Exception, dataset: str) -> Failure:
    text, reply = str(error).lower(), getattr(error, "response", None)
    status = reply.status_code if isinstance(error, requests.HTTPError) and reply is not None else 0
    if status == 401:
        return Lasting("the key was refused", access.ERA5_LOGIN)
    if status == 403 and "licence" in text:
        page = f"https://cds.climate.copernicus.eu/datasets/{dataset}"
        return Lasting("its licence has not been accepted", f"Accept it under Download at {page}.")
    if status == 403 and ("too large" in text or "cost limit" in text):
        return Lasting(str(error), "Shrink waves.bbox, or raise waves.step_h.")
    if status in (403, 404):
        return Lasting(str(error), f"Check waves.dataset and your account. {access.ERA5_LOGIN}")
    if "queued requests" in text:
        return Passing(str(error), f"Run fewer downloads at once. {LATER}")
    if "no data" in text or (status and not may_pass(status) and not _job_failed(error)):
        return Lasting(str(error), "Check waves.years, waves.bbox and waves.dataset.")
    if isinstance(error, requests.JSONDecodeError):
        return Passing(
            "the reply is not the service's", f"{LATER} Check CDSAPI_URL or ~/.cdsapirc."
        )
    return Passing(spell(error))
