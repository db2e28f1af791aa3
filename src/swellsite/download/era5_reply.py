"""Open the Climate Data Store's reply, a NetCDF file or a zip of several, as one dataset."""

import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import xarray as xr

from swellsite.download import replies
from swellsite.download.failures import PermanentFailure, TemporaryFailure, spell


@contextmanager
def opened(reply: Path) -> Iterator[xr.Dataset]:
    """Yield the reply as one dataset, with its values still packed as they are stored.

    A zip is extracted into the folder that holds it.
    """
    with ExitStack() as stack:
        try:
            parts = [stack.enter_context(_open_netcdf(path)) for path in _netcdf_files(reply)]
        except (OSError, ValueError, zipfile.BadZipFile, zlib.error) as error:
            raise TemporaryFailure(f"the reply is damaged ({spell(error)})") from None
        try:
            data = xr.merge(parts, join="exact", compat="override", combine_attrs="override")
        except ValueError:
            cause = f"the {len(parts)} files in the reply differ in their cells or times"
            raise PermanentFailure(cause, "Check waves.dataset.") from None
        yield data


def _netcdf_files(reply: Path) -> list[Path]:
    """Return the paths of the reply's data files, after extracting them if the reply is a zip."""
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
            raise TemporaryFailure(f"the reply is a zip with no NetCDF in it: {archive.namelist()}")
    return paths


def _open_netcdf(path: Path) -> xr.Dataset:
    """Open a NetCDF file without decoding it, or raise a `Failure` if it has another format."""
    if replies.kind(start := replies.head(path)) != "netcdf":
        raise TemporaryFailure(f"instead of NetCDF came {replies.describe(start)}")
    return xr.open_dataset(path, engine="netcdf4", decode_cf=False, cache=False)
