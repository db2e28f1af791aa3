"""Find and interpret the quality flags of sea states, in datasets and in tables."""

import re
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import xarray as xr

from swellsite.core.conventions import Array
from swellsite.readers import cf
from swellsite.readers.options import WaveOptions
from swellsite.readers.text import numbers
from swellsite.readers.text.table import Table
from swellsite.readers.waves.providers.declaration import listed

_USUAL_BAD_FLAGS = (3, 4, 9)  # OceanSITES, Copernicus Marine and QARTOD use these.
_BAD = re.compile("bad|fail|missing|suspect|questionable|invalid|doubtful|erroneous|wrong|spike")
_GOOD = re.compile(r"good|pass|\bok\b|valid")


def _rejecting_flags(
    reading: WaveOptions, meanings: Mapping[Any, str], declared: Mapping[int, str]
) -> Mapping[Any, str]:
    """Return the flags that reject values, each with the quantities it rejects, or "" for all.

    The study's `bad_flags` come first, then the flags `declared` for the provider, then those that
    are bad according to the file's `meanings`, and last the usual ones.
    """
    if reading.bad_flags is not None:
        return dict.fromkeys(reading.bad_flags, "")
    usual = [code for code in _USUAL_BAD_FLAGS if not _GOOD.search(meanings.get(code, ""))]
    return declared or dict.fromkeys(_codes_meaning_bad(meanings) or usual, "")


def flag_variables(data: xr.Dataset, name: str, sea_state_flag: str | None) -> list[str]:
    """Return the names of the quality flags that apply to the variable `name`.

    `sea_state_flag` names a flag that applies to each sea state as a whole, if there is one.
    """
    attrs = data[name].attrs
    ancillary = f"{attrs.get('ancillary_variables', '')} {attrs.get('ancillary_variable', '')}"
    usual = [f"{name}_{end}" for end in ("qc", "flag", "quality_control", "qc_agg")]
    candidates = (cf.named(data, [flag]) for flag in [*re.findall(r"[^\s,]+", ancillary), *usual])
    flags = [
        flag
        for flag in dict.fromkeys(filter(None, candidates))
        if re.search("qc|flag|quality", flag.lower()) or "flag_meanings" in data[flag].attrs
    ]
    # A second flag often gives only the reason for the first. None of its meanings says "good".
    verdicts = [flag for flag in flags if _GOOD.search(_flag_meanings(data[flag].attrs))] or flags[
        :1
    ]
    applicable = dict.fromkeys(filter(None, [sea_state_flag, *verdicts]))
    return [flag for flag in applicable if data[flag].dims == data[name].dims]


def make_flag_test(attrs: Mapping[str, Any], reading: WaveOptions) -> Callable[[Array], Array]:
    """Return a function that marks which of a flag variable's stored values reject a sea state."""
    are_bits = "flag_masks" in attrs and "flag_values" not in attrs
    codes = attrs.get("flag_masks" if are_bits else "flag_values", [])
    codes = map(int, re.findall(r"-?\d+", codes)) if isinstance(codes, str) else np.ravel(codes)
    meanings = dict(zip(codes, _flag_meanings(attrs).split(), strict=False))
    bad = list(_rejecting_flags(reading, meanings, {}))
    if reading.bad_flags is not None:  # The study gives its flags as text.
        bad = [numbers.parse(flag, ".") for flag in bad if numbers.is_number(flag)]
    elif are_bits:
        mask = int(np.bitwise_or.reduce(np.array(_codes_meaning_bad(meanings), int)))
        return lambda flags: (np.nan_to_num(flags).astype(int) & mask) != 0
    return lambda flags: np.isin(flags, bad)


def flagged_rows(
    table: Table, column: int, reading: WaveOptions, declared: Mapping[int, str]
) -> dict[str, tuple[Array, tuple[str, ...]]]:
    """Return, for each rejecting flag, a mask of its rows and the quantities that it rejects.

    A flag that lists no quantities rejects them all. `declared` holds the provider's rejecting
    flags, if any apply to this column. The column is marked as used.
    """
    table.used[column], texts = "flag", table.texts(column)
    normalised = {text: _normalise_flag(text) for text in set(texts)}
    flags = np.array([normalised[text] for text in texts], str)
    return {
        _normalise_flag(str(flag)): (flags == _normalise_flag(str(flag)), listed(rejected))
        for flag, rejected in _rejecting_flags(reading, {}, declared).items()
    }


def _normalise_flag(text: str) -> str:
    """Return a flag in a form that can be compared: "4.0" becomes "4", and "Bad" becomes "bad"."""
    return f"{numbers.parse_either(text, '.'):g}" if numbers.is_number(text) else text.casefold()


def _codes_meaning_bad(meanings: Mapping[Any, str]) -> list[Any]:
    """Return the codes of a flag variable whose meanings say that a value is bad."""
    return [code for code, meaning in meanings.items() if _BAD.search(meaning)]


def _flag_meanings(attrs: Mapping[str, Any]) -> str:
    """Return a flag variable's `flag_meanings` attribute in lower case, or "" if it has none."""
    return str(attrs.get("flag_meanings", "")).lower()
