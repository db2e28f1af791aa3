"""Opening wave files, each with the reader that its content calls for."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from swellsite.core.errors import InputError
from swellsite.readers import cf
from swellsite.readers.archives import Member, head, unpacked
from swellsite.readers.options import WaveOptions
from swellsite.readers.waves.cache import Cache
from swellsite.readers.waves.gridded import GriddedFile
from swellsite.readers.waves.source import WaveFile
from swellsite.readers.waves.tabular import read_point


def open_waves(path: str | Path, reading: WaveOptions) -> WaveFile:
    """Open one plain file. `reading` holds the study's settings on how to read waves."""
    return _open(Member(Path(path), str(path)), reading)


@contextmanager
def opened(paths: Sequence[str], reading: WaveOptions, cache: Cache) -> Iterator[list[WaveFile]]:
    """Open files, and all that archives hold. A table is parsed once, however many years it has."""
    with ExitStack() as stack:
        files: list[WaveFile] = []
        for path in sorted(paths):
            for member in stack.enter_context(unpacked(path)):
                if cf.is_netcdf(member.path):
                    files.append(stack.enter_context(closing(_open(member, reading))))
                else:
                    files.append(
                        cache.get(path, [member.name, reading.stated()], _open, member, reading)
                    )
        yield files


def _open(member: Member, reading: WaveOptions) -> WaveFile:
    if cf.is_netcdf(member.path):
        return GriddedFile(member, reading)
    if head(member.path).startswith(b"GRIB"):
        raise InputError(f"{member.name}: GRIB is not read. Ask for NetCDF, or convert it.")
    return read_point(member, reading)
