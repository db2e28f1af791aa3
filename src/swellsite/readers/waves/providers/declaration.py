"""The form in which the conventions of one provider's wave files are declared."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Provider:
    """How to recognise the wave files of one provider, and what their names and values mean.

    The provider's names are tried before the common names. A common name that the provider uses is
    not tried for any other quantity. Names are compared without case or punctuation, and several in
    one string are separated by commas.
    """

    name: str
    # A file is from this provider if it has all the names in any one of these lists.
    signs: tuple[str, ...]
    # These are the provider's names for each quantity or role, best first.
    names: Mapping[str, str] = field(default_factory=dict)
    other: str = ""  # These names look like parameters of the whole sea, but mean something else.
    mark: str = ""  # This text, in or above a table's headings, also identifies the provider.
    # These are the true units, by variable name, where those in the file mislead.
    units: Mapping[str, str] = field(default_factory=dict)
    # These are the codes for a missing value, by variable name.
    missing: Mapping[str, float] = field(default_factory=dict)
    # These are the quantities that each value of a row's flag rejects. "" rejects them all.
    rejects: Mapping[int, str] = field(default_factory=dict)
    directions: str = "from"  # This convention for directions applies if the file states none.
    # This warning on directions is given unless the file or the study states their convention.
    doubt: str = ""
    zone: str = ""  # This is the time zone of times that name none, if it is not UTC.
    date_order: str | None = None
    counts_west: bool = False  # If true, longitudes are positive westwards.
    overshoots: bool = False  # If true, directions may exceed 360 degrees.
    fills_gaps: bool = False  # If true, a later name's column fills the gaps in an earlier one's.
    # If true, headings repeat for parts of the sea, after those for the whole sea.
    repeats: bool = False
    remark: str = ""  # This remark is printed in the manual.
    basis: str = ""  # This says what the declaration was checked against.


def listed(names: str) -> tuple[str, ...]:
    """Split a string of comma-separated names into a tuple."""
    return tuple(name.strip() for name in names.split(",") if name.strip())
