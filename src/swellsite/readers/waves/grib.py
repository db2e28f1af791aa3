"""Open GRIB files as xarray datasets."""

import hashlib
import warnings
from pathlib import Path

import xarray as xr

from swellsite.core.contents import state_of
from swellsite.core.errors import InputError
from swellsite.readers.archives import Member
from swellsite.readers.extras import library
from swellsite.readers.waves import quantities
from swellsite.readers.waves.providers.recognition import all_hs_names


def is_grib(path: Path) -> bool:
    """Return whether a file is GRIB 1 or 2. A bulletin's heading may precede the first message."""
    with path.open("rb") as file:
        start = file.read(128)
    offset = start.find(b"GRIB")
    return offset >= 0 and start[offset + 7 : offset + 8] in (b"\x01", b"\x02")


def open_grib(member: Member, folder: Path | None) -> xr.Dataset:
    """Return the GRIB fields that lie on the waves' grid, as a dataset by valid time.

    If `folder` is given, an index of the file's messages is cached there.
    """
    cfgrib, index = library("cfgrib", "grib", "GRIB", member.name), ""
    if folder and member.name == str(member.path):
        identity = repr([member.path.resolve(), state_of(member.name)]).encode()
        folder.mkdir(parents=True, exist_ok=True)
        index = str(folder / f"{hashlib.sha256(identity).hexdigest()[:32]}.{{short_hash}}.idx")
    options = {"indexpath": index, "time_dims": ("valid_time",), "errors": "raise"}
    try:
        with warnings.catch_warnings(action="ignore"):
            parts = cfgrib.open_datasets(str(member.path), backend_kwargs=options, decode_cf=False)
    except Exception as error:  # The errors of ecCodes share no base class with those of cfgrib.
        raise InputError(f"{member.name}: the GRIB is damaged ({error}). Fetch it again.") from None
    wanted = {*all_hs_names(), *quantities.NAMES["te"], *quantities.NAMES["tp"], "mwd"}
    data, *others = sorted(parts, key=lambda part: -len(wanted & set(part.data_vars)))
    for part in others:
        fits = all(dim in data.dims and part[dim].equals(data[dim]) for dim in part.dims)
        for name in part.data_vars.keys() - data.variables.keys():
            # A field on other cells or levels keeps only its name, so that it is listed as not
            # used.
            data[name] = part[name].variable if fits else xr.Variable((), 0, part[name].attrs)
    return data
