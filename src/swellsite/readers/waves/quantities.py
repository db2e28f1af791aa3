"""The quantities that a wave file may hold: their common names, and their units."""

import re
from collections.abc import Callable, Collection

import numpy as np

from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers.lengths import metres_in
from swellsite.readers.options import WaveReading
from swellsite.readers.waves.directions import choose_convention
from swellsite.readers.waves.providers.declaration import Provider

_MEAN = "sea_surface_wave_mean_period_from_variance_spectral_density"
_PEAK = "at_variance_spectral_density_maximum"

# These names are recognised in any file, best first, unless its provider gives them another
# meaning.
NAMES = {
    "hs": (
        *("VHM0", "hs", "hm0", "hsig", "hsign", "wvht", "swh"),
        *("sea_surface_wave_significant_height", "significant_wave_height"),
        *("altura signif del oleaje", "wave_height", "VAVH", "hs_m", "sig_wave_height"),
    ),
    "te": (
        *("VTM10", "mwp", "t0m1", "tmm10", "tm_10", "tm10", "te", "energy_period", "te_s"),
        *(f"{_MEAN}_inverse_frequency_moment", "wave_energy_period"),
    ),
    "tp": (
        *("VTPK", "pp1d", "tp", "tps", "tpsmoo", "rtpeak", "dpd", "peak_period"),
        *("peak_wave_period", "periodo de pico", "tp_s", f"sea_surface_wave_period_{_PEAK}"),
        *("tpeak", "wave_peak_period", "dominant_wave_period"),
    ),
    "fp": ("fp", "peak_frequency", "sea_surface_wave_peak_frequency"),
    "mean_period": (
        *("VTM02", "mp2", "mp1", "tm02", "tm01", "t02", "t01", "tm2", "tm1", "tz", "tm", "apd"),
        *("VTZA", "periodo medio", "mean_period", "mean_wave_period", "mean_zero_crossing_period"),
        *(f"{_MEAN}_second_frequency_moment", f"{_MEAN}_first_frequency_moment"),
        *("sea_surface_wave_zero_upcrossing_period", "sea_surface_wave_mean_period"),
    ),
    "direction": (
        *("VPED", "dp", "pdir", "pkdir", "thetap", "peak_direction", "maximum_energy_direction"),
        *(f"sea_surface_wave_from_direction_{_PEAK}", f"sea_surface_wave_to_direction_{_PEAK}"),
        *("dirp", "dpm", "peak_wave_direction", "wave_peak_direction", "dominant_wave_direction"),
    ),
    "mean_direction": (
        *("VMDR", "mwd", "dirm", "thq", "theta0", "mean_direction", "mean_wave_direction"),
        *("wave_direction", "direcc media de proced", "sea_surface_wave_from_direction"),
        *("sea_surface_wave_to_direction", "dir", "direction"),
    ),
    "hmax": (
        *("VCMX", "hmax", "VZMX", "sea_surface_wave_maximum_height", "altura maxima del oleaje"),
        *("maximum_wave_height", "max_wave_height"),
    ),
    "spread": (
        *("spread", "spr", "dspr", "directional_spread"),
        *("sea_surface_wave_directional_spread", "dominant_wave_spread"),
    ),
    "ice": ("siconc", "ice", "ci", "sic", "sea_ice_area_fraction"),
}
# These are the other things that a column or a variable may hold, with their common names.
ROLES = {
    "lon": ("longitude", "longitud", "lon"),
    "lat": ("latitude", "latitud", "lat"),
    "depth": (
        *("deptho", "wmb", "dpt", "water_depth", "sea_floor_depth_below_sea_surface"),
        *("profundidad", "depth"),
    ),
    "flag": (),
    "station": (
        "station",
        "station_id",
        "station_name",
        "stn",
        "buoy",
        "buoy_id",
        "site",
        "platform_id",
    ),
}

_SECONDS = dict.fromkeys(("s", "sec", "secs", "second", "seconds", "seg"), 1.0)
_UNITS = {
    "te": _SECONDS,
    "tp": _SECONDS,
    "mean_period": _SECONDS,
    "fp": dict.fromkeys(("hz", "s-1", "1/s", "s^-1", "s**-1"), 1.0),
    "ice": {"1": 1.0, "(0 - 1)": 1.0, "0 - 1": 1.0, "fraction": 1.0, "%": 0.01, "percent": 0.01},
}
# These are the units in which Swellsite holds each quantity.
STANDARD_UNITS = dict.fromkeys(NAMES, "degrees") | {
    "hs": "m",
    "hmax": "m",
    "fp": "Hz",
    "ice": "fraction",
}
STANDARD_UNITS |= dict.fromkeys(("te", "tp", "mean_period"), "s")
DIRECTIONS = ("direction", "mean_direction")

# A value outside these limits, which are in Swellsite's units, is physically impossible.
POSSIBLE: dict[str, tuple[float, float]] = {"hs": (0, 30), "hmax": (0, 60), "fp": (1 / 40, 2)}
POSSIBLE |= dict.fromkeys(("te", "tp", "mean_period"), (0.5, 40))
POSSIBLE["spread"] = (0, 90)  # Waves that come equally from all sides have a spread of 81 degrees.
POSSIBLE |= dict.fromkeys(DIRECTIONS, (-180, 360.01))


def unit_factor(quantity: str, unit: str) -> float | None:
    """Return the factor that converts `unit` to Swellsite's unit for this quantity.

    Return None if `unit` is not a unit of this quantity.
    """
    unit = unit.strip().lower()
    if quantity == "spread":
        return 180 / np.pi if unit.startswith("rad") else 1.0
    if quantity in DIRECTIONS:
        return 180 / np.pi if unit.startswith("rad") else None if "/" in unit else 1.0
    if quantity in ("hs", "hmax"):
        return metres_in(unit) if unit.strip("-") else 1.0
    return _UNITS[quantity].get(unit, None if unit.strip("-") else 1.0)


def is_unit(quantity: str, text: str) -> bool:
    """Return whether a word is certainly a unit of this quantity."""
    if STANDARD_UNITS[quantity] == "degrees":
        return bool(re.match(r"(deg|rad(ians?)?$|°|º)", text, re.IGNORECASE))
    return bool(text.strip("-1 ")) and unit_factor(quantity, text) is not None


def make_converter(
    quantity: str,
    name: str,
    unit: str,
    file_convention: str | None,
    provider: Provider,
    reading: WaveReading,
    file: str,
) -> Callable[[Array], Array]:
    """Return a function that converts a variable to Swellsite's unit and direction convention.

    `unit` and `file_convention` are those that the file states, and the study's settings override
    them. The function also sets the study's `missing` values to NaN, and may change its argument in
    place. `name` and `file` serve only for messages.
    """
    convention = (
        choose_convention(file_convention, provider, reading, file)
        if quantity in DIRECTIONS
        else "from"
    )
    unit = next((stated for key, stated in reading.units.items() if key == quantity), unit)
    scale = unit_factor(quantity, unit)
    if scale is None:
        raise InputError(
            f"{file}: {name} is in {unit!r}, no unit of {quantity}. State the true one, like "
            f"`units: {{{quantity}: {STANDARD_UNITS[quantity]}}}`."
        )
    low, high = POSSIBLE["direction"]

    def convert(values: Array) -> Array:
        for sentinel in reading.missing:
            values[np.isclose(values, sentinel, rtol=1e-6, atol=0)] = np.nan
        if scale != 1:
            values *= np.float32(scale)
        if convention == "from":
            return values
        turned = (values + 180 if convention == "to" else 270 - values) % 360
        return np.where((values >= low) & (values <= high), turned, values)

    return convert


def worth_reading(available: Collection[str]) -> list[str]:
    """Return a file's quantities, without those that only substitute for another that it has."""
    better_quantities = {
        "mean_direction": ("direction",),
        "fp": ("tp",),
        "mean_period": ("te", "tp", "fp"),
    }
    return [
        q
        for q in available
        if not any(better in available for better in better_quantities.get(q, ()))
    ]
