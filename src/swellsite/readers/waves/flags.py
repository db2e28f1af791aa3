"""Find and interpret the quality flags of a NetCDF variable."""

import re
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import xarray as xr

from swellsite.core.conventions import Array
from swellsite.readers import cf
from swellsite.readers.options import WaveOptions
from swellsite.readers.text import numbers
from swellsite.readers.waves.quantities import BAD_FLAGS

_BAD = re.compile("bad|fail|missing|suspect|questionable|invalid|doubtful|erroneous|wrong|spike")
_GOOD = re.compile(r"good|pass|\bok\b|valid")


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
    """Return a function that marks which of a flag variable's stored values reject a sea state.

    The study's `bad_flags` come first, then the meanings in `attrs`, then the usual `BAD_FLAGS`.
    """
    are_bits = "flag_masks" in attrs and "flag_values" not in attrs
    codes = attrs.get("flag_masks" if are_bits else "flag_values", [])
    codes = map(int, re.findall(r"-?\d+", codes)) if isinstance(codes, str) else np.ravel(codes)
    meanings = dict(zip(codes, _flag_meanings(attrs).split(), strict=False))
    bad = [code for code, meaning in meanings.items() if _BAD.search(meaning)]
    if reading.bad_flags is not None:
        bad = [numbers.parse(flag, ".") for flag in reading.bad_flags if numbers.is_number(flag)]
    elif are_bits:
        mask = int(np.bitwise_or.reduce(np.array(bad, int)))
        return lambda flags: (np.nan_to_num(flags).astype(int) & mask) != 0
    elif not bad:
        bad = [code for code in BAD_FLAGS if not _GOOD.search(meanings.get(code, ""))]
    return lambda flags: np.isin(flags, bad)


def _flag_meanings(attrs: Mapping[str, Any]) -> str:
    """Return a flag variable's `flag_meanings` attribute in lower case, or "" if it has none."""
    return str(attrs.get("flag_meanings", "")).lower()
