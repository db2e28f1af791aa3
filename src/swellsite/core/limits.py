"""Limits on size, well above real use, so that absurd input is refused before it is read."""

from swellsite.core.errors import InputError

LIMITS = {
    "bytes of a text file or workbook": 1_000_000_000,
    "bytes of a YAML file": 5_000_000,
    "bytes unpacked from one archive": 200_000_000_000,
    "cells of a wave record": 5_000_000,
    "years of a wave record": 1_000,
    "pixels of a raster in the study area": 100_000_000,
    "features of a layer in the study area": 2_000_000,
    "rows of a table of places": 200_000,
    "values of a power matrix": 1_000_000,
    "squares in the box round one island": 1_000_000,
}


def within(what: str, size: float, where: object, fix: str) -> None:
    """Raise an `InputError` if `size` exceeds the limit that `what` names in `LIMITS`.

    The message starts with `where`, such as the file, and ends with the advice in `fix`.
    """
    if size > LIMITS[what]:
        raise InputError(f"{where}: over the limit of {LIMITS[what]:,} {what}. {fix}")
