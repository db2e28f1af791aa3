"""Download waves from Copernicus Marine, through its Python client."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, timedelta
from pathlib import Path
from typing import Any

import numpy as np
import requests
import xarray as xr

from swellsite.core.conventions import Array, near_longitude
from swellsite.download import access, blocks, wave_checks
from swellsite.download.failures import Failure, PermanentFailure, TemporaryFailure, spell
from swellsite.download.gaps import check_gaps
from swellsite.download.wave_checks import AXES, TOLERANCE_DEGREES
from swellsite.study.wave_request import Period, WaveRequest

_WAVE_SETTINGS = "waves.product and waves.dataset"
_STATIC_SETTINGS = "waves.static_dataset and waves.static_part"

# The centre of a depth cell may be at most this fraction of a cell away from that of its wave cell.
_MAX_CELL_OFFSET = 0.25


class Copernicus:
    """The wave service Copernicus Marine. It implements `waves.Service`."""

    name = access.COPERNICUS

    def __init__(self, request: WaveRequest, folder: Path, allow_gaps: bool) -> None:
        self._request, self._folder, self._allow_gaps = request, folder, allow_gaps
        user, password = access.copernicus_login()
        self._login = {"username": user, "password": password}
        self.secrets = [password]

    def waves(self, period: Period, path: Path) -> None:
        """Download and verify one year of sea states, and write them to `path`."""
        request = self._request
        # Without dask, the client reads just what is indexed. Its `subset` needs gigabytes.
        lazy_options = {
            "dataset_id": request.dataset,
            "variables": list(request.variables),
            "chunk_size_limit": 0,
        }
        uncompressed = path.with_name("plain")
        with _client(_WAVE_SETTINGS) as client:
            year = client.open_dataset(
                start_datetime=period.start.replace(tzinfo=UTC),
                end_datetime=period.stop.replace(tzinfo=UTC) - timedelta(seconds=1),
                raise_if_updating=True,
                **lazy_options | self._login_and_box(TOLERANCE_DEGREES / 2),
            )
            wave_checks.check_waves(year, request, period, self._folder)
            is_one_block = year[request.variables[0]].size <= blocks.BLOCK_VALUES
            whole = None if is_one_block else client.open_dataset(**lazy_options | self._login)
            blocks.copy_in_blocks(year[list(request.variables)], whole, uncompressed)
        with xr.open_dataset(
            uncompressed, engine="netcdf4", decode_cf=False, cache=False
        ) as stored:
            data = xr.decode_cf(stored, decode_timedelta=False)
            check_gaps(data, list(request.variables), self._model_depth(), self._allow_gaps)
            blocks.write_compressed(stored, path)

    def _model_depth(self) -> Array:
        """Return the wave model's depth in metres, or a single 0 if the grid is not yet fetched."""
        grid = self._folder / self._request.grid_name
        if not grid.exists():
            return np.zeros(1)
        return xr.load_dataset(grid, engine="netcdf4")["deptho"].values

    def grid(self, path: Path) -> None:
        """Download the waves' cells with the static dataset's depth, and write them to `path`."""
        request = self._request
        with _client(_WAVE_SETTINGS) as client:
            # This reads the axes and no sea state, so it needs no date.
            waves = client.open_dataset(
                dataset_id=request.dataset,
                variables=list(request.variables),
                **self._login_and_box(TOLERANCE_DEGREES / 2),
            )
            wave_checks.check_cells(waves, request, self._folder)
        with _client(_STATIC_SETTINGS) as client:
            static = client.open_dataset(
                dataset_id=request.static_dataset,
                dataset_part=request.static_part,
                variables=["deptho"],
                **self._login_and_box(request.cell),
            )
            depth = _depth_on_wave_cells(static["deptho"].load(), waves, request)
        wave_checks.check_sea(depth, request)
        depth.to_netcdf(path, engine="netcdf4", encoding={"deptho": {"zlib": True}})

    def _login_and_box(self, margin: float) -> dict[str, Any]:
        """Return the client's arguments for the login and the box, widened by `margin` degrees.

        Without a margin, float32 rounding would drop cells on the edges of the box.
        """
        west, south, east, north = self._request.box
        west, east = (-180, 180) if east - west >= 360 else (west - margin, east + margin)
        return self._login | {
            "minimum_longitude": west,
            "maximum_longitude": east,
            "minimum_latitude": max(south - margin, -90),
            "maximum_latitude": min(north + margin, 90),
        }


@contextmanager
def _client(settings: str) -> Iterator[Any]:
    """Yield the Copernicus Marine client, and turn each of its errors into a `Failure`.

    Its errors share no base class. `settings` names the settings that the user is told to check.
    """
    import copernicusmarine as client

    try:
        yield client
    except Failure:
        raise
    except client.InvalidUsernameOrPassword:
        raise PermanentFailure(
            "the user name or password was refused", access.COPERNICUS_LOGIN
        ) from None
    except client.CouldNotConnectToAuthenticationSystem:
        raise TemporaryFailure("the login service does not answer properly") from None
    except client.CoordinatesOutOfDatasetBounds as error:
        setting = "waves.years" if "time dimension" in str(error) else "waves.bbox"
        raise PermanentFailure(str(error), f"Change {setting}, or check {settings}.") from None
    except client.VariableDoesNotExistInTheDataset as error:
        raise PermanentFailure(str(error), f"Check {settings}.") from None
    except (
        client.DatasetNotFound,
        client.DatasetVersionNotFound,
        client.DatasetVersionPartNotFound,
        client.NoServiceAvailable,
        client.ServiceNotSupported,
    ) as error:
        fix = f"Check {settings}: ids change, and `copernicusmarine describe` lists today's."
        raise PermanentFailure(spell(error), fix) from None
    except requests.JSONDecodeError:
        raise TemporaryFailure(
            "its catalogue sent something other than JSON, such as a web page"
        ) from None
    except Exception as error:
        if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise
        raise TemporaryFailure(spell(error)) from None


def _depth_on_wave_cells(
    depth: xr.DataArray, waves: xr.Dataset, request: WaveRequest
) -> xr.DataArray:
    """Return the depth at the waves' cells, whose coordinates differ a little from the depth's."""
    depth = depth.isel({dim: 0 for dim in depth.dims if dim not in AXES}, drop=True)
    nearest = {
        name: _nearest_indices(depth[name].values, waves[name].values, request) for name in AXES
    }
    return xr.DataArray(
        depth.isel(nearest).transpose(*AXES).values.astype("f4"),
        coords={name: (name, waves[name].values, waves[name].attrs) for name in AXES},
        name="deptho",
        attrs={"standard_name": "sea_floor_depth_below_geoid", "units": "m"},
    )


def _nearest_indices(depth_axis: Array, wave_axis: Array, request: WaveRequest) -> Array:
    """Return the index of the nearest depth coordinate for each wave coordinate along one axis.

    Raise a `Failure` if any is too far away, as it is for the depth of a different model.
    """
    distances = np.abs(near_longitude(wave_axis[:, None].astype(float) - depth_axis, 0))
    cell = np.abs(np.diff(wave_axis)).min() if len(wave_axis) > 1 else request.cell
    if (worst := distances.min(axis=1).max()) > _MAX_CELL_OFFSET * cell:
        raise PermanentFailure(
            f"the cells of {request.static_dataset} lie up to {worst:.3g}° from those of the waves",
            f"Set {_STATIC_SETTINGS} to the depth of the same model.",
        )
    return distances.argmin(axis=1)
