"""Open the HDF5 files of the US DOE's Water Power Technologies Office (WPTO) as datasets."""

from pathlib import Path
from typing import Any

import h5py
import xarray as xr

from swellsite.core.errors import InputError
from swellsite.readers.archives import Member, head


def is_wpto(path: Path) -> bool:
    """Return whether a file is one of WPTO's HDF5 hindcasts.

    These name no dimensions, but keep their times and points in datasets with fixed names.
    """
    if path.is_dir() or not head(path).startswith(b"\x89HDF"):
        return False
    try:
        with h5py.File(path, "r", locking=False) as file:
            return "time_index" in file and ("coordinates" in file or "meta" in file)
    except OSError:
        return False


def open_wpto(member: Member) -> xr.Dataset:
    """Return a WPTO file as a dataset of stored values by time step and point, read on demand."""
    import dask.array

    file = h5py.File(member.path, "r", locking=False)
    fields = (file["meta"].dtype.names or ()) if "meta" in file else ()
    places = {n: file["meta"][n] for n in ("latitude", "longitude", "water_depth") if n in fields}
    if "coordinates" in file:
        places["latitude"], places["longitude"] = file["coordinates"][:].T
    if "latitude" not in places:
        file.close()
        raise InputError(f"{member.name}: it has no `coordinates`. Copy them from WPTO's file.")
    variables = {name: xr.Variable("point", values) for name, values in places.items()}
    variables["time_index"] = xr.Variable("step", file["time_index"][:].astype(str))
    shape = (len(file["time_index"]), len(places["latitude"]))
    for name, stored in file.items():
        if name != "coordinates" and getattr(stored, "shape", ()) == shape:
            # The array is one lazy chunk, of which dask reads only the part that is asked for.
            lazy = dask.array.from_array(stored, chunks=-1, name=False)
            encoding = {"chunksizes": stored.chunks} if stored.chunks else {}
            variables[name] = xr.Variable(("step", "point"), lazy, _cf_attributes(stored), encoding)
    data = xr.Dataset(variables)
    data.set_close(file.close)
    return data


def _cf_attributes(stored: h5py.Dataset) -> dict[str, Any]:
    """Return a WPTO variable's unit and scale factor as CF attributes.

    WPTO divides by its scale factor, whereas CF multiplies, so the factor is inverted.
    """
    unit = stored.attrs.get("units", "")
    return {
        "units": unit.decode() if isinstance(unit, bytes) else unit,
        "scale_factor": 1 / float(stored.attrs.get("scale_factor", 1)),
    }
