"""Read files of wave spectra into the form that the wavespectra package uses.

In that form the spectral density is `efth`, by frequency (`freq`) and, if known, direction (`dir`).
"""

import logging
import re
import shutil
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from swellsite.core.errors import InputError
from swellsite.readers.account import list_columns
from swellsite.readers.archives import Member
from swellsite.readers.options import WaveOptions
from swellsite.readers.text import numbers
from swellsite.readers.text.headings import find_table
from swellsite.readers.text.rows import splits
from swellsite.readers.text.time_columns import time_columns
from swellsite.readers.text.times import stamps_of
from swellsite.readers.waves.gridded import FROM_A_TABLE
from swellsite.readers.waves.providers.recognition import all_hs_names
from swellsite.readers.waves.tabular import table_options

log = logging.getLogger(__name__)

# A reader yields the spectra in blocks of time. Its last argument is the wavespectra module.
Reader = Callable[[Member, WaveOptions, Any], Iterator[xr.Dataset]]

_DENSITIES = ("efth", "d2fd", "spectral_wave_density", "density", "AC")
_COMPANION_VARIABLES = {"mean_wave_dir": "direction", "wave_spectrum_r1": "spread", "dpt": "depth"}
_COMPANION_VARIABLES |= {name: name for name in ("depth", "lon", "lat", "longitude", "latitude")}
_BLOCK_VALUES = 10_000_000
_NUMBER = r"\s*[-+]?[\d.]+(?:[Ee][-+]?\d+)?"
_FREQUENCIES = r"(?:[\s,;]+\"?[0-2]?\.\d+\"?){3}"


def has_only_spectra(data: xr.Dataset) -> bool:
    """Return whether a dataset has spectra but no significant wave height.

    If a file has its own Hs, that and the parameters beside it are read instead of the spectra.
    """
    names = {str(name).lower() for name in data.variables}
    names |= {str(variable.attrs.get("standard_name")) for variable in data.variables.values()}
    has_frequency = any("freq" in str(dim).lower() for dim in data.dims)
    has_hs = names & {name.lower() for name in all_hs_names()}
    return has_frequency and any(name in data for name in _DENSITIES) and not has_hs


def text_reader(path: Path) -> Reader | None:
    """Return the reader for a text file of spectra, or None if the file does not begin like one."""
    with path.open("rb") as file:
        start = file.read(2000).decode("latin-1").removeprefix("\xef\xbb\xbf")
    if re.match(r"SWAN +\d", start):
        return _read_swan
    if re.match(rf"(?:{_NUMBER}\r?\n){{12}}{_NUMBER}(?:,{_NUMBER}){{5}}", start):
        return _read_datawell
    if re.match(r"#?YY .*spec_1", start):
        return _read_ndbc_realtime
    return (
        _read_frequency_table
        if re.match(rf"#?\"?[A-Za-z][A-Za-z_ \t,;\"()]*?{_FREQUENCIES}", start)
        else None
    )


def netcdf(member: Member, reading: WaveOptions, wavespectra: Any) -> Iterator[xr.Dataset]:
    """Yield the spectra of a NetCDF or Zarr file, in blocks of time.

    The formats of ERA5, NDBC, WAVEWATCH III, SWAN, WWM and wavespectra itself are understood.
    """
    engine = "zarr" if member.path.is_dir() else "netcdf4"
    with xr.open_dataset(member.path, engine=engine, decode_timedelta=False, cache=False) as data:
        density = next(name for name in _DENSITIES if name in data)
        used = {n: role for n, role in _COMPANION_VARIABLES.items() if n in data.variables}
        used[density] = "spectra"
        list_columns(used, [str(n) for n in data.data_vars if n not in used], "variables")
        renamed = {"valid_time": "time", "frequencyNumber": "frequency", "ocean_time": "time"}
        renamed |= {"directionNumber": "direction"}
        data = data.rename({old: new for old, new in renamed.items() if old in data.dims})
        size = max(1, _BLOCK_VALUES * data.sizes["time"] // data[density].size)
        for first in range(0, data.sizes["time"], size):
            block = data.isel(time=slice(first, first + size)).load()
            yield _to_wavespectra_form(block, density, wavespectra)


def _to_wavespectra_form(block: xr.Dataset, density: str, wavespectra: Any) -> xr.Dataset:
    """Return a block of spectra with the names and conventions that wavespectra uses.

    `density` is the name of the variable that holds the spectral density.
    """
    if density == "spectral_wave_density":
        names = {density: "efth", "frequency": "freq"}
        if {"mean_wave_dir", "wave_spectrum_r1"} <= set(block):
            names |= {"mean_wave_dir": "alpha1", "wave_spectrum_r1": "r1"}
        return block.rename(names)
    # Resourcecode stores logarithms.
    if str(block[density].attrs.get("units")).startswith("log10"):
        block[density] = 10 ** block[density] - 1e-12
    if density == "efth" and "freq" in block.dims:
        return block
    if density == "efth" and "station" not in block.dims:
        block = block.expand_dims("station")
    if density == "efth" and "from_dir" in block["direction"].attrs.get("standard_name", ""):
        block = block.assign_coords(direction=(block["direction"] + 180) % 360)
    return wavespectra.read_dataset(block)


def _read_swan(member: Member, reading: WaveOptions, wavespectra: Any) -> Iterator[xr.Dataset]:
    """Yield the spectra of a SWAN text file, which must come from a nonstationary run."""
    with member.path.open(encoding="latin-1") as file:
        start = file.read(20_000)
    if not re.search(r"^TIME\b", start, re.MULTILINE):
        raise InputError(f"{member.name}: its spectra have no time. Run SWAN as nonstationary.")
    spectra = wavespectra.read_swan(str(member.path), as_site=True)
    yield spectra if "\nLONLAT" in start else spectra.drop_vars(["lon", "lat"])


def _read_ndbc_realtime(
    member: Member, reading: WaveOptions, wavespectra: Any
) -> Iterator[xr.Dataset]:
    """Yield the spectra of one of NDBC's real-time text files."""
    yield wavespectra.read_ndbc_ascii(str(member.path))


def _read_datawell(member: Member, reading: WaveOptions, wavespectra: Any) -> Iterator[xr.Dataset]:
    """Yield the spectrum of a Datawell buoy's SPT file, taking its time from the file's name."""
    time_in_name = re.search(
        r"(\d{4})-?(\d\d)-?(\d\d)[T_ ]?(\d\d)[h:_-]?(\d\d)", Path(member.name).name
    )
    if not time_in_name:
        raise InputError(
            f"{member.name}: a Datawell spectrum has its time only in its name, and this name has "
            "none. Name it like buoy_2024-01-31T18h00Z.spt."
        )
    with tempfile.TemporaryDirectory(prefix="swellsite-") as folder:
        copy = Path(folder, "buoy}}{}-{}-{}T{}h{}Z.spt".format(*time_in_name.groups()))
        shutil.copyfile(member.path, copy)
        spectra = wavespectra.read_datawell(str(copy), dd=None).load()
    r1 = 1 - np.radians(spectra["dsprf"]) ** 2 / 2
    yield xr.Dataset({"efth": spectra["efth"], "alpha1": spectra["dmf"], "r1": r1})


def _read_frequency_table(
    member: Member, reading: WaveOptions, wavespectra: Any
) -> Iterator[xr.Dataset]:
    """Yield the spectra of a table with a row per time and a column per frequency, like NDBC's."""
    options = table_options(reading)

    def is_header(cells: list[str]) -> bool:
        return bool(time_columns(cells, options)[0]) and sum(map(numbers.is_number, cells)) > 2

    tables = (find_table(split, options, is_header) for split in splits(member, options))
    table = next(filter(None, tables), None)
    columns = [c for c, h in enumerate(table.headings if table else []) if numbers.is_number(h)]
    if not table or not any("." in text for column in columns for text in table.texts(column)):
        raise InputError(
            f"{member.name}: it has frequencies for headings, but no times and spectral densities "
            "under them. Of NDBC's five files, give just the one with `w` in its name."
        )
    density = np.column_stack([table.numbers(column) for column in columns])
    density[np.isin(density, (999, 9999, *reading.missing))] = np.nan
    times = stamps_of(table).astype("M8[m]").astype("M8[s]")
    log.info(f"its {len(columns)} frequencies are integrated")
    coords = {"time": times, "freq": [float(table.headings[column]) for column in columns]}
    yield xr.Dataset({"efth": (("time", "freq"), density)}, coords, {FROM_A_TABLE: 1})
