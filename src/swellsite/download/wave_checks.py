"""Verify downloaded waves before they are kept. Each check raises a `Failure` if it is not met."""

from collections.abc import Collection
from pathlib import Path

import numpy as np
import xarray as xr

from swellsite.core import boxes
from swellsite.core.conventions import Array, near_longitude
from swellsite.download.failures import PermanentFailure
from swellsite.study.wave_request import Period, WaveRequest

# Coordinates that differ by less than this, in degrees, count as equal. It is far more than
# float32's rounding error.
TOLERANCE_DEGREES = 1e-3
AXES = ("latitude", "longitude")


def check_waves(data: xr.Dataset, request: WaveRequest, period: Period, folder: Path) -> None:
    """Check that the data has the requested variables, covers the box and has every time step.

    Its cells must also equal those of the files that are already in `folder`.
    """
    check_variables(data, request.variables, request)
    check_cells(data, request, folder)
    check_times(data, request, period)


def check_variables(data: xr.Dataset, names: Collection[str], request: WaveRequest) -> None:
    """Check that the data has the named variables, and latitude and longitude."""
    if missing := [name for name in (*names, *AXES) if name not in data.variables]:
        present = ", ".join(map(str, data.data_vars)) or "nothing"
        raise PermanentFailure(
            f"the reply lacks {', '.join(missing)}; it holds {present}",
            f"Check {_settings(request)}.",
        )


def check_cells(data: xr.Dataset, request: WaveRequest, folder: Path) -> None:
    """Check that the data's cells fill the box, and equal those of the files in `folder`."""
    west, south, east, north = request.box
    lat, lon = _sorted_axes(data, request)
    if not (
        _fills_range(lon, west, east, request.cell)
        and _fills_range(lat, south, north, request.cell)
    ):
        span = boxes.spell([lon[0], lat[0], lon[-1], lat[-1]]) if lon.size * lat.size else "nothing"
        raise PermanentFailure(
            f"the cells that arrived span {span}, which is not the box {boxes.spell(request.box)}",
            "Set waves.bbox (west, south, east, north) to a box that lies within the dataset and "
            f"is at least a cell wide, or change {_settings(request)}.",
        )
    if other := min(folder.glob("[!.]*.nc"), default=None):
        with xr.open_dataset(other, engine="netcdf4", decode_times=False) as earlier:
            pairs = list(zip((lat, lon), _sorted_axes(earlier, request), strict=True))
        if not all(
            a.shape == b.shape and np.allclose(a, b, 0, TOLERANCE_DEGREES) for a, b in pairs
        ):
            raise PermanentFailure(
                f"the cells differ from those of {other.name}, so the dataset has a new grid",
                f"Delete {folder} to fetch all years on the new one.",
            )


def check_sea(depth: xr.DataArray, request: WaveRequest) -> None:
    """Check that at least one cell is sea, with a depth above zero."""
    if not (depth > 0).any():
        raise PermanentFailure(
            f"the model has no sea in the box {boxes.spell(request.box)}",
            "Check waves.bbox. The order is west, south, east, north.",
        )


def _sorted_axes(data: xr.Dataset, request: WaveRequest) -> tuple[Array, Array]:
    """Return the data's sorted latitudes and longitudes, with the longitudes near the box."""
    lat, lon = (np.atleast_1d(data[name].values).astype(float) for name in AXES)
    centre = (request.box[0] + request.box[2]) / 2
    return np.sort(lat), np.sort(near_longitude(lon, centre - TOLERANCE_DEGREES))


def _fills_range(axis: Array, low: float, high: float, usual_step: float) -> bool:
    """Return whether an axis stays between `low` and `high`, and has no room for another cell."""
    if not axis.size:
        return False
    step = np.median(np.diff(axis)) if axis.size > 1 else usual_step
    gaps = np.diff([low, *axis, high])
    return bool(gaps.min() >= -2 * TOLERANCE_DEGREES and gaps.max() <= step + 2 * TOLERANCE_DEGREES)


def check_times(data: xr.Dataset, request: WaveRequest, period: Period) -> None:
    """Check that the data has every time step of the period."""
    name = next((name for name in ("valid_time", "time") if name in data.variables), None)
    times = np.atleast_1d(data[name].values) if name else np.array([])
    step = np.timedelta64(request.step_h, "h")
    expected = np.arange(np.datetime64(period.start), np.datetime64(period.stop), step)
    arrived = "no time axis arrived"
    if times.size and times.dtype.kind == "M":
        times = (times + np.timedelta64(30, "s")).astype("M8[m]")
        # A model may stamp its steps at their middle, so any one offset within a step will do.
        offsets = np.unique(times - expected) if times.shape == expected.shape else np.array([])
        if len(offsets) == 1 and np.timedelta64(0, "h") <= offsets[0] < step:
            return
        arrived = f"{times.size} time steps arrived, from {times.min()} to {times.max()}"
    raise PermanentFailure(
        f"{arrived}, but {period.name} has {expected.size} steps of {request.step_h} h",
        f"Set waves.years to years that the dataset holds in full, or change {_settings(request)}.",
    )


def _settings(request: WaveRequest) -> str:
    """Return the names of the settings that choose the dataset, for an error message."""
    return "waves.dataset" if request.source == "era5" else "waves.product or waves.dataset"
