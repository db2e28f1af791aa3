"""The Climate Data Store's reply, which is NetCDF or a zip of several, as one plain file."""

import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import xarray as xr

from swellsite.download import replies
from swellsite.download.failures import Lasting, Passing, spell

# The hindcast is read in runs of steps over all cells, so that is how it is stored.
_CHUNK_VALUES = 2**20


@contextmanager
def opened(reply: Path) -> Iterator[xr.Dataset]:
    """The reply's variables, still packed. A zip is unpacked beside itself."""
    with ExitStack() as stack:
        try:
            parts = [stack.enter_context(_open(path)) for path in _members(reply)]
        except (OSError, ValueError, zipfile.BadZipFile, zlib.error) as error:
            raise Passing(f"the reply is damaged ({spell(error)})") from None
        try:
            data = xr.merge(parts, join="exact", compat="override", combine_attrs="override")
        except ValueError:
            cause = f"the {len(parts)} files in the reply differ in their cells or times"
            raise Lasting(cause, "Check waves.dataset.") from None
        yield data


def write_compressed(stored: xr.Dataset, path: Path) -> None:
    """Write the stored numbers as they are, a run of steps at a time."""
    time = "valid_time" if "valid_time" in stored.dims else "time"
    cells = stored.sizes["latitude"] * stored.sizes["longitude"]
    steps = min(max(_CHUNK_VALUES // cells, 1), stored.sizes[time])
    data = stored.drop_encoding()
    encoding = {}
    for name, variable in stored.data_vars.items():
        if "latitude" in variable.dims and time in variable.dims:
            chunks = [steps if dim == time else size for dim, size in variable.sizes.items()]
            encoding[name] = {"zlib": True, "complevel": 1, "shuffle": True, "chunksizes": chunks}
            if steps < stored.sizes[time]:
                data[name] = data[name].chunk({time: steps})
    try:
        data.to_netcdf(path, engine="netcdf4", encoding=encoding)
    except RuntimeError as error:
        fix = "Check that downloads.folder has room, and try again."
        raise Passing(f"the reply could not be copied ({error})", fix) from None


def _members(reply: Path) -> list[Path]:
    if replies.kind(replies.head(reply)) != "zip":
        return [reply]
    paths = []
    with zipfile.ZipFile(reply) as archive:
        for number, member in enumerate(archive.infolist()):
            path = reply.with_name(f"member-{number}")
            with archive.open(member) as packed, path.open("wb") as file:
                shutil.copyfileobj(packed, file)
            if replies.kind(replies.head(path)) == "netcdf":
                paths.append(path)
        if not paths:
            raise Passing(f"the reply is a zip with no NetCDF in it: {archive.namelist()}")
    return paths


def _open(path: Path) -> xr.Dataset:
    if replies.kind(start := replies.head(path)) != "netcdf":
        raise Passing(f"instead of NetCDF came {replies.describe(start)}")
    return xr.open_dataset(path, engine="netcdf4", decode_cf=False, cache=False)
