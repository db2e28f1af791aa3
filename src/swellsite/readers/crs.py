"""Find and check the coordinate reference system (CRS) of an input file.

In these functions, `study_key` is the file's key in the study's settings, for error messages.
"""

from contextlib import suppress
from typing import Any

import pyproj

from swellsite.core.errors import InputError


def stated_crs(crs: str, study_key: str) -> pyproj.CRS:
    """Parse the `crs` setting that the study gives for a file, and refuse an invalid one."""
    try:
        return pyproj.CRS.from_user_input(crs)
    except pyproj.exceptions.CRSError:
        raise InputError(f"{study_key}.crs is {crs}. Write it like EPSG:32628.") from None


def choose_crs(file_crs: Any, stated: str | None, file: str, study_key: str) -> pyproj.CRS:
    """Return the CRS that the study states for a file, or else the file's own CRS.

    A CRS that is missing, or cannot be converted to longitude and latitude, is refused.
    """
    if not stated and (not file_crs or "undefined" in str(file_crs).lower()):
        raise InputError(f"{file}: it has no CRS. State it as {study_key}.crs, like EPSG:4326.")
    crs = stated_crs(stated, study_key) if stated else pyproj.CRS.from_user_input(file_crs)
    degrees_transformer(crs, file, study_key)
    return crs


def degrees_transformer(crs: pyproj.CRS, file: str, study_key: str) -> pyproj.Transformer:
    """Return a transformer from a file's CRS to longitude and latitude, or refuse the CRS."""
    if crs.is_geographic or crs.is_projected:
        with suppress(pyproj.exceptions.ProjError):
            return pyproj.Transformer.from_crs(crs, "EPSG:4326", always_xy=True)
    raise InputError(
        f"{file}: its CRS, {crs.name}, does not say where on Earth it lies. State the true one as "
        f"{study_key}.crs, like EPSG:32628."
    )
