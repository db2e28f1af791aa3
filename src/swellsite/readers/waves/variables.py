"""Find which of a dataset's variables hold the waves, the depth and the time."""

import logging
from collections.abc import Collection
from typing import NoReturn

import numpy as np
import xarray as xr

from swellsite.core import timeline
from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers import cf
from swellsite.readers.options import WaveOptions
from swellsite.readers.text.dates import parse_dates
from swellsite.readers.text.decoding import key
from swellsite.readers.waves import quantities
from swellsite.readers.waves.providers.recognition import candidate_names, recognise_provider

log = logging.getLogger(__name__)


class FileVariables:
    """The variables of one dataset, found by its provider's names or by the study's settings."""

    def __init__(self, data: xr.Dataset, reading: WaveOptions, file: str) -> None:
        self._data, self._file = data, file
        self._stated: dict[str, str] = reading.variables.stated()
        short = [str(v.attrs.get("short_name", "")) for v in data.variables.values()]
        self.provider = recognise_provider([*map(str, data.variables), *short])
        self.names = candidate_names(self.provider)

    def stated(self, role: str) -> str | None:
        """Return the variable that the study names for a quantity or role, if this file has it.

        A named wave variable may be absent, because another of the study's files may hold it. Any
        other named variable that is absent raises `InputError`.
        """
        name = self._stated.get(role)
        if name and name not in self._data.variables and role not in quantities.NAMES:
            raise InputError(
                f"{self._file}: no variable {name}. Set variables.{role} to one of "
                f"{', '.join(map(str, self._data.variables))}."
            )
        return name if name in self._data.variables else None

    def of(self, role: str) -> str | None:
        """Return the name of the variable that holds a quantity or role, such as `hs`, or None."""
        if role in self._stated:
            return self.stated(role)
        for usual in self.names[role]:
            name = cf.named(self._data, [usual])
            is_free = name not in self._stated.values() and name not in self._data.dims
            if name and is_free and (role in quantities.ROLES or self._could_hold(role, name)):
                return name
        return None

    def _could_hold(self, quantity: str, name: str) -> bool:
        """Return whether a variable's attributes fit the quantity that its name suggests.

        ERA5's `tp` is rain, which its unit shows. A standard name outweighs the variable's name.
        """
        attrs = self._data[name].attrs
        unit_fits = quantities.unit_factor(quantity, str(attrs.get("units", ""))) is not None
        standard = str(attrs.get("standard_name", ""))
        is_other_quantity = any(
            standard in names for q, names in quantities.NAMES.items() if q != quantity
        )
        is_declared = name in self.provider.names.get(quantity, "").split(", ")
        # CDIP's standard name is less specific than its variable's name.
        is_peak_by_name = is_declared and quantity == "direction"
        contradicted = (is_other_quantity and not is_peak_by_name) or "wind_from" in standard
        return (unit_fits or quantity != "tp") and not contradicted

    def unit(self, name: str) -> str:
        """Return a variable's unit: the one declared for its provider, or else the file's."""
        declared = {key(variable): unit for variable, unit in self.provider.units.items()}
        return declared.get(key(name), str(self._data[name].attrs.get("units", "")))

    def time(self, dims: Collection[object]) -> str | None:
        """Return the name of the time variable along any of these dimensions, or None."""
        candidates = [
            (-v.ndim, name != "valid_time", str(name).lower() != "time", position, str(name))
            for position, (name, v) in enumerate(self._data.variables.items())
            if " since " in str(v.attrs.get("units"))
            or (v.dtype.kind in "OSU" and str(name).lower() in ("time", "time_index"))
            if v.ndim <= 1 and set(v.dims) <= set(dims)
        ]
        return self.stated("time") or (min(candidates)[-1] if candidates else None)

    def stamps(self, name: str | None) -> tuple[str, Array, Array]:
        """Decode the time variable, leaving out the steps whose time is missing.

        Return the calendar, the times in minutes since 1970, and the index of each in the file.
        """
        if not name:
            raise InputError(
                f"{self._file}: no time axis with units like 'hours since 1970-01-01'. Name it as "
                "variables.time, and give it such units."
            )
        stored, attrs = np.ravel(self._data[name].values), self._data[name].attrs

        def refuse(row: int, fault: str) -> NoReturn:
            raise InputError(f"{self._file}: {name} has {stored[row]}, which {fault}")

        if stored.dtype.kind in "OSU":
            texts = [t.decode() if isinstance(t, bytes) else str(t) for t in stored]
            return "standard", parse_dates(texts, None, None, refuse), np.arange(len(texts))
        values, calendar = cf.unpack(stored, attrs), attrs.get("calendar", "standard")
        steps = np.flatnonzero(np.abs(values) < 1e30)
        try:
            stamps = timeline.decode(values[steps], attrs.get("units", ""), calendar)
        except (ValueError, OverflowError) as error:
            raise InputError(
                f"{self._file}: {name} cannot be read as time ({error}). Fix its units."
            ) from None
        timeline.check_span(stamps, self._file)
        return timeline.calendar_name(calendar), stamps, steps


def warn_if_preliminary(data: xr.Dataset, file: str) -> None:
    """Warn if the file holds ERA5T, the preliminary data of ERA5's last three months or so.

    ERA5 marks those data with an `expver` of 5.
    """
    if "expver" in data.variables:
        versions = np.ravel(data["expver"].values).tolist()
        if any(
            str(version).strip("b'").lstrip("0").removesuffix(".0") == "5" for version in versions
        ):
            log.warning(
                f"{file}: some of its sea states are preliminary (ERA5T), and may be revised. "
                "To leave them out, end waves.years earlier."
            )
