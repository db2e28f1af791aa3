"""Units of power and energy in headings."""

from swellsite.core.errors import InputError
from swellsite.readers.text.decoding import key
from swellsite.readers.text.table import Table

_PREFIXES = {"": 1e-6, "k": 1e-3, "m": 1.0, "g": 1e3, "t": 1e6}


def scale_to(wanted: str, table: Table, column: int, assumed: float | None = None) -> float:
    """The factor to `mw` or `gwh` from the unit that a heading gives in brackets or ends in."""
    base, heading = wanted[1:], table.headings[column]
    unit, _, per = table.unit(column).partition("/")
    stated = key(unit if key(per) in ("", "year", "yr", "y", "a", "an", "ano") else unit + per)
    written = stated or next((p + base for p in "kmgt" if key(heading).endswith(p + base)), "")
    prefix = written.removesuffix(base)
    if written.endswith(base) and prefix in _PREFIXES:
        return _PREFIXES[prefix] / _PREFIXES[wanted[0]]
    if not written and (assumed or heading in table.options.columns.values()):
        return assumed or 1.0
    unit = wanted[0].upper() + base.capitalize() + "/year" * (base == "wh")
    raise InputError(f"{table.name}: the unit of {heading} is unclear. Write it as `... ({unit})`.")
