"""Integrate wave spectra to Hs, Te, Tp, peak direction and directional spread."""

import warnings

import numpy as np
import xarray as xr

from swellsite.core import timeline
from swellsite.core.errors import InputError
from swellsite.readers.account import Account, collecting_messages
from swellsite.readers.archives import Member
from swellsite.readers.extras import library
from swellsite.readers.options import WaveOptions
from swellsite.readers.waves.quantities import STANDARD_UNITS
from swellsite.readers.waves.spectral_files import Reader

_PLACE = {"lon": ("lon", "longitude"), "lat": ("lat", "latitude"), "dpt": ("dpt", "depth")}


def integrate_spectra(
    member: Member, reading: WaveOptions, read: Reader
) -> tuple[xr.Dataset, Account]:
    """Read a file of spectra with `read`, and integrate each spectrum to a sea state.

    Return a dataset in the form of a hindcast's file, and the messages logged while reading.
    """
    wavespectra = library("wavespectra", "spectra", "a file of spectra", member.name)
    try:
        with collecting_messages(member.name) as account, warnings.catch_warnings(action="ignore"):
            blocks = [_sea_state_parameters(block) for block in read(member, reading, wavespectra)]
            data = xr.concat(
                blocks, "time", data_vars="minimal", coords="minimal", compat="override"
            )
    except (ValueError, KeyError, IndexError, OSError, TypeError, AttributeError) as error:
        raise InputError(
            f"{member.name}: its spectra cannot be read ({type(error).__name__}: {error}). Fetch "
            "it again, or give a file of Hs, period and direction."
        ) from None
    minutes = data["time"].to_numpy().astype("M8[s]").astype(float) / 60
    return data.assign_coords(time=("time", minutes, {"units": timeline.UNITS})), account


def _sea_state_parameters(spectra: xr.Dataset) -> xr.Dataset:
    """Return Hs (m), Te and Tp (s) of each spectrum, and if known its direction and spread (°).

    The integrals cover the frequencies that the file has. No high-frequency tail is added.
    """
    spectra = spectra.sortby([dim for dim in ("freq", "dir") if dim in spectra.dims])
    density = spectra["efth"].fillna(0).astype(float)
    if density.sizes.get("dir") == 1:
        density = density.isel(dir=0, drop=True)
    spec = density.spec
    parameters = {"hs": spec.hs(tail=False), "te": spec.momf(-1) / spec.momf(0)}
    parameters["tp"] = spec.tp(smooth=False)
    if "dir" in density.dims:
        parameters |= {"dp": spec.dpm(), "spread": spec.dspr()}
    elif "alpha1" in spectra:  # A buoy gives the first circular moment at each frequency.
        moment = spectra["r1"] * np.exp(1j * np.radians(spectra["alpha1"]))
        energy = (density * spec.df).where(moment.notnull())
        mean = (energy * moment).sum("freq") / energy.sum("freq")
        parameters["dp"] = (
            spectra["alpha1"].broadcast_like(density).isel(freq=density.argmax("freq"))
        )
        parameters["spread"] = np.degrees(np.sqrt(2 * (1 - abs(mean))))
    data = xr.Dataset(attrs=spectra.attrs)
    for name, values in parameters.items():
        values = values.where(parameters["hs"] > 0).reset_coords(drop=True).astype("f4")
        data[name] = values.drop_attrs().assign_attrs(units=STANDARD_UNITS.get(name, "degrees"))
    for role, names in _PLACE.items():
        for name in (name for name in names if name in spectra.variables and name not in data.dims):
            data[role] = spectra[name].variable.copy().to_base_variable()
            data[role].attrs = {}
    return data.drop_encoding().load()
