"""Open wave files, choosing the reader for each from its content."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from typing import TypeVar

import xarray as xr

from swellsite.readers import cf
from swellsite.readers.account import Account, collecting_messages
from swellsite.readers.archives import Member, unpacked
from swellsite.readers.options import WaveOptions
from swellsite.readers.signatures import refuse_known
from swellsite.readers.text.headings import NoHeadings
from swellsite.readers.waves import grib, spectral_files, wpto
from swellsite.readers.waves.cache import Cache
from swellsite.readers.waves.gridded import GriddedFile
from swellsite.readers.waves.source import NoWaves, WaveFile
from swellsite.readers.waves.spectra import integrate_spectra
from swellsite.readers.waves.tabular import read_point

T = TypeVar("T")


@contextmanager
def opened(paths: Sequence[str], reading: WaveOptions, cache: Cache) -> Iterator[list[WaveFile]]:
    """Open the wave files at these paths, including those in archives, for a `with` block.

    A file in an archive that holds no waves is skipped with a note. A path with no waves at all is
    refused.
    """
    with ExitStack() as stack:
        files: list[WaveFile] = []
        for path in sorted(paths):
            wave_files, skipped = [], {}
            for member in stack.enter_context(unpacked(path)):
                try:
                    file = _Opener(path, member, reading, cache).open()
                except (NoWaves, NoHeadings) as error:
                    skipped[member.name.removeprefix(f"{path}/")] = error
                else:
                    wave_files.append(stack.enter_context(closing(file)))
            if not wave_files:
                raise next(iter(skipped.values()))
            if skipped:
                note = f"{', '.join(skipped)} in the archive holds no waves, and is passed over."
                wave_files[0].account.notes.append(note)
            files += wave_files
        yield files


class _Opener:
    """An opener of one file or archive member, which picks the reader that suits its format.

    Tables and spectra must be read whole. They are cached, so that this is done only once, however
    many years they hold.
    """

    def __init__(self, path: str, member: Member, reading: WaveOptions, cache: Cache) -> None:
        self._path, self._member, self._reading, self._cache = path, member, reading, cache

    def open(self) -> WaveFile:
        """Detect the file's format, and return the open file."""
        member, path = self._member, self._member.path
        if wpto.is_wpto(path):
            return self._open_gridded(wpto.open_wpto(member))
        if cf.is_netcdf(path):
            data = cf.open_dataset(member)
            if not spectral_files.has_only_spectra(data):
                return self._open_gridded(data)
            data.close()
            return self._open_spectra(spectral_files.netcdf)
        if grib.is_grib(path):
            return self._open_gridded(grib.open_grib(member, self._cache.folder))
        if read := spectral_files.text_reader(path):
            return self._open_spectra(read)
        refuse_known(path, member.name, "Export the waves as NetCDF, or a point's as CSV.")
        return self._cached(self._open_table)

    def _cached(self, make: Callable[..., T], *arguments: object) -> T:
        """Return `make(*arguments)`, from the cache if it holds the result."""
        key = [self._member.name, self._reading.stated()]
        return self._cache.get(self._path, key, make, *arguments)

    def _open_table(self) -> WaveFile:
        """Read the file as a table of sea states, and keep the reader's messages with it."""
        with collecting_messages(self._member.name) as account:
            file = read_point(self._member, self._reading)
        file.account = account
        return file

    def _open_spectra(self, read: spectral_files.Reader) -> WaveFile:
        """Read the file's spectra with `read`, and return them integrated to sea states."""
        data, account = self._cached(integrate_spectra, self._member, self._reading, read)
        file = self._open_gridded(data)
        file.account = Account(account.lines, account.notes + file.account.notes)
        return file

    def _open_gridded(self, data: xr.Dataset) -> WaveFile:
        """Wrap a dataset as a wave file, and keep the reader's messages with it."""
        with collecting_messages(self._member.name) as account:
            file = GriddedFile(self._member, self._reading, data)
        file.account = account
        return file
