"""Recognise a file's format from its first bytes, to explain why a reader cannot use it."""

import re
from pathlib import Path

from swellsite.core.errors import InputError

_UNPACK = "Unpack it, and name the files in it."
# Each entry has a pattern for the first bytes, the format's name, and any advice on converting it.
_FORMATS: tuple[tuple[bytes, str, str], ...] = (
    (
        rb"DHI_DFS_",
        "a MIKE file (dfs0, dfs2 or dfsu), which Swellsite does not read",
        "Export it as NetCDF, with MIKE IO's `mikeio.read(path).to_xarray().to_netcdf(...)`, or "
        "export a point as CSV.",
    ),
    (rb"MATLAB \d", "a MATLAB file", "Export it with MATLAB's `writetable` or `ncwrite`."),
    (rb"PAR1", "a Parquet file", ""),
    (rb"ARROW1|FEA1", "an Arrow or Feather file", ""),
    (rb"\x93NUMPY", "a NumPy array", ""),
    (rb"\x80[\x02-\x05][\x95c(}\]]", "a Python pickle", ""),
    (rb"RDX\d\n|X\n\0\0\0", "an R data file", ""),
    (rb"BUFR", "a BUFR file", "Export it as CSV, for instance with pdbufr."),
    (rb"GRIB", "a GRIB file", ""),
    (rb"CDF[\x01\x02\x05]|\x89HDF", "a NetCDF or HDF5 file", ""),
    (rb"\x0e\x03\x13\x01", "an HDF4 file", ""),
    (rb".{72}SERA[FP]", "a TELEMAC (Selafin) file", ""),
    (rb"LASF", "a LAS point cloud", ""),
    (rb"AC10\d\d", "an AutoCAD drawing", ""),
    (rb"II[*+]\0|MM\0[*+]", "a TIFF raster", ""),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture", ""),
    (rb"%PDF", "a PDF document", ""),
    (rb"SQLite format 3", "a GeoPackage or another SQLite database", ""),
    (rb"\0\0\x27\x0a", "a shapefile", ""),
    (rb".{4}Standard (Jet|ACE) DB", "an Access database", ""),
    (rb"\xd0\xcf\x11\xe0", "an old or protected Excel file", "Save it as xlsx or CSV."),
    (rb"PK.{28}mimetypeapplication/vnd.oasis", "an OpenDocument file", "Save it as xlsx or CSV."),
    (rb"7z\xbc\xaf", "a 7-Zip archive", _UNPACK),
    (rb"Rar!\x1a", "a RAR archive", _UNPACK),
    (rb"BZh\d1AY", "a bzip2 archive", _UNPACK),
    (rb"\xfd7zXZ", "an xz archive", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "a Zstandard archive", _UNPACK),
    (rb".{257}ustar", "a tar archive", _UNPACK),
    (rb"version https://git-lfs", "a Git LFS pointer", "Fetch the data with `git lfs pull`."),
    (rb"(?i:\s*<(!doctype html|html))", "a web page", "Download the data again."),
    (rb"\s*<\?xml", "an XML document", ""),
    (rb'\s*(\[\s*)?\{\s*"[^"]*"\s*:', "a JSON document", ""),
)


def format_of(path: Path) -> tuple[str, str] | None:
    """Return the name of a file's format and any advice on converting it.

    The result is None for a folder, plain text or an unknown format.
    """
    if not path.is_file():
        return None
    with path.open("rb") as file:
        start = file.read(512).removeprefix(b"\xef\xbb\xbf")
    return next(((n, fix) for mark, n, fix in _FORMATS if re.match(mark, start, re.DOTALL)), None)


def refuse_known(path: Path, name: str, fix: str) -> None:
    """Raise an error that names a file's format, if it is one of the formats listed here.

    `fix` tells the user what to do, unless the format has its own advice.
    """
    if known_format := format_of(path):
        raise InputError(f"{name}: it is {known_format[0]}. {known_format[1] or fix}")
