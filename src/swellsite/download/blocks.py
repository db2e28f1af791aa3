"""Copy wave datasets to disk in blocks, so that the memory needed does not grow with the area."""

from collections.abc import Iterator
from itertools import pairwise, product
from pathlib import Path

import dask
import netCDF4
import numpy as np
import xarray as xr

from swellsite.download.failures import TemporaryFailure
from swellsite.download.wave_checks import AXES

BLOCK_VALUES = 8_000_000
# The hindcast is read in runs of time steps over all cells, so its chunks have that shape too.
_CHUNK_VALUES = 2**20
_DIMS = ("time", *AXES)
_PACKING = ("dtype", "scale_factor", "add_offset", "_FillValue")
_SCRATCH_CHUNK = (128, 16, 16)


def copy_in_blocks(data: xr.Dataset, whole: xr.Dataset | None, path: Path) -> None:
    """Download `data`, a lazily loaded part of the remote dataset `whole`, to a NetCDF file.

    The values are packed as in the remote dataset, and not compressed. Blocks end where the remote
    chunks do, so that no chunk is fetched twice. If `whole` is None, each variable is one block.
    """
    axes = xr.Dataset(coords={dim: data[dim] for dim in _DIMS}, attrs=data.attrs)
    axes.drop_encoding().to_netcdf(path, engine="netcdf4")
    chunks = [
        min(max_length, data.sizes[dim])
        for max_length, dim in zip(_SCRATCH_CHUNK, _DIMS, strict=True)
    ]
    netCDF4.set_chunk_cache(1 << 22)
    with netCDF4.Dataset(path, "a") as file:
        for name, remote in data.data_vars.items():
            packing = {key: value for key, value in remote.encoding.items() if key in _PACKING}
            for block in _block_slices(remote, whole):
                part = remote.variable.isel(block).load().transpose(*_DIMS)
                part.encoding = dict(packing)
                part = xr.conventions.encode_cf_variable(part)
                fill = part.attrs.pop("_FillValue", None)
                if name not in file.variables:
                    local = file.createVariable(
                        str(name), part.dtype.str[1:], _DIMS, fill_value=fill, chunksizes=chunks
                    )
                    local.setncatts(part.attrs)
                    local.set_auto_maskandscale(False)
                local[tuple(block.values())] = part.values


def _block_slices(part: xr.DataArray, whole: xr.Dataset | None) -> Iterator[dict[str, slice]]:
    """Return the blocks in which to download a variable, each as a slice for every dimension.

    A block holds as many of the remote chunks as fit in `BLOCK_VALUES`, and at least one.
    """
    if whole is None:
        return iter([dict.fromkeys(_DIMS, slice(None))])
    chunk_lengths, sizes = part.encoding.get("preferred_chunks", {}), part.sizes
    lengths = {dim: chunk_lengths.get(dim, 1) for dim in _DIMS}
    for dim in reversed(_DIMS):
        values = np.prod([min(lengths[axis], sizes[axis]) for axis in _DIMS], dtype=float)
        lengths[dim] *= max(1, int(BLOCK_VALUES // values))
    spans = []
    for dim, length in lengths.items():
        start = int(np.abs(whole[dim].values - part[dim].values[0]).argmin())
        edges = [
            0,
            *range(length - start % chunk_lengths.get(dim, 1), sizes[dim], length),
            sizes[dim],
        ]
        spans.append([slice(*ends) for ends in pairwise(edges)])
    return (dict(zip(_DIMS, block, strict=True)) for block in product(*spans))


def write_compressed(stored: xr.Dataset, path: Path) -> None:
    """Write a dataset to a compressed NetCDF file, a run of time steps at a time.

    The stored numbers are written as they are, without unpacking them.
    """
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
        with dask.config.set(scheduler="synchronous"):
            data.to_netcdf(path, engine="netcdf4", encoding=encoding)
    except RuntimeError as error:
        fix = "Check that downloads.folder has room, and try again."
        raise TemporaryFailure(f"the reply could not be copied ({error})", fix) from None
