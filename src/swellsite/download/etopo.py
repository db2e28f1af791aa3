"""ETOPO 2022 at 15 seconds of arc, from an ERDDAP server's griddap."""

from pathlib import Path
from urllib.parse import quote

from swellsite.core import boxes
from swellsite.core.boxes import Box
from swellsite.download import web
from swellsite.download.cache import DownloadCache
from swellsite.download.failures import Lasting, Passing, spell

URL = "https://coastwatch.pfeg.noaa.gov/erddap/griddap/ETOPO_2022_v1_15s"

_PIXEL = 1 / 240
_FIX = "Check bathymetry.source and bathymetry.url."


class Etopo:
    """A `bathymetry.Provider`."""

    name = "ETOPO 2022"
    suffix = ".nc"
    tile_degrees = 2
    most_tiles = 400

    def __init__(self, url: str | None) -> None:
        self.url = url or URL

    def extent(self, cache: DownloadCache) -> Box:
        """The world."""
        self._first_longitude(cache)
        return -180, -90, 180, 90

    def tile(self, cache: DownloadCache, box: Box, path: Path) -> None:
        """Write the pixels of a box."""
        west, south, east, north = box
        if west < 0 <= self._first_longitude(cache):
            west, east = west + 360, east + 360
        # ERDDAP takes the nearest pixel, which on an edge could be either tile's.
        half = _PIXEL / 2
        spans = (f"[({a + half:.6f}):({b - half:.6f})]" for a, b in ((south, north), (west, east)))
        if web.save(self._address(".nc", "z" + "".join(spans)), path, _FIX) != "netcdf":
            raise web.unexpected(path, "NetCDF", _FIX)
        _check(path, (west, south, east, north))

    def _first_longitude(self, cache: DownloadCache) -> float:
        """Some servers count longitude from -180 and others from 0."""

        def ask(path: Path) -> None:
            web.save(self._address(".csv0", "longitude[0]"), path, _FIX)
            try:
                float(path.read_text())
            except ValueError:
                raise web.unexpected(path, "a longitude", _FIX) from None

        return float(cache.fetch("first_longitude.txt", "its longitudes", ask).read_text())

    def _address(self, file_type: str, selection: str) -> str:
        dataset, _, query = self.url.partition("?")
        dataset = dataset.removesuffix(".html").removesuffix(".nc")
        return f"{dataset}{file_type}?{quote(selection, safe='():')}" + (query and f"&{query}")


def _check(path: Path, box: Box) -> None:
    import xarray as xr

    # The netCDF library reads a classic file that was cut short without complaint. SciPy does not.
    with path.open("rb") as file:
        engine = "scipy" if file.read(3) == b"CDF" else "netcdf4"
        file.seek(0)
        try:
            data = xr.load_dataset(file if engine == "scipy" else path, engine=engine)
        except (OSError, ValueError, TypeError, IndexError, RuntimeError) as error:
            raise Passing(f"the reply is damaged ({spell(error)})") from None
    if "z" not in data or set(data["z"].dims) != {"latitude", "longitude"} or not data["z"].size:
        found = ", ".join(map(str, data.variables))
        raise Lasting(f"the reply lacks z by latitude and longitude; it holds {found}", _FIX)
    lon, lat = data["longitude"].values, data["latitude"].values
    span = lon.min(), lat.min(), lon.max(), lat.max()
    pixel = (box[2] - box[0]) / len(lon)
    if any(abs(got - wanted) > 1.5 * pixel for got, wanted in zip(span, box, strict=True)):
        raise Lasting(f"the pixels that arrived span {boxes.spell(span)}", _FIX)
