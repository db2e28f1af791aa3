"""Download the ETOPO 2022 elevations at 15 seconds of arc, from an ERDDAP server's griddap."""

from pathlib import Path
from urllib.parse import quote

from swellsite.core import boxes
from swellsite.core.boxes import Box
from swellsite.download import web
from swellsite.download.cache import DownloadCache
from swellsite.download.failures import PermanentFailure, TemporaryFailure, spell

URL = "https://coastwatch.pfeg.noaa.gov/erddap/griddap/ETOPO_2022_v1_15s"

_PIXEL_DEGREES = 1 / 240
_FIX = "Check bathymetry.source and bathymetry.url."


class Etopo:
    """The bathymetry service ETOPO 2022. It implements `bathymetry.Provider`."""

    name = "ETOPO 2022"
    suffix = ".nc"
    tile_degrees = 2
    most_tiles = 400

    def __init__(self, url: str | None) -> None:
        self.url = url or URL

    def extent(self, cache: DownloadCache) -> Box:
        """Return the box of the whole globe, after finding how the server counts longitude."""
        self._first_longitude(cache)
        return -180, -90, 180, 90

    def tile(self, cache: DownloadCache, box: Box, path: Path) -> None:
        """Download and verify the elevations of a box, and write them to `path` as NetCDF."""
        west, south, east, north = box
        if west < 0 <= self._first_longitude(cache):
            west, east = west + 360, east + 360
        # ERDDAP takes the nearest pixel, which on an edge could be either tile's.
        half = _PIXEL_DEGREES / 2
        spans = (f"[({a + half:.6f}):({b - half:.6f})]" for a, b in ((south, north), (west, east)))
        if web.save(self._request_url(".nc", "z" + "".join(spans)), path, _FIX) != "netcdf":
            raise web.unexpected(path, "NetCDF", _FIX)
        _check_tile(path, (west, south, east, north))

    def _first_longitude(self, cache: DownloadCache) -> float:
        """Return the dataset's first longitude: some servers count from -180 and others from 0."""

        def download(path: Path) -> None:
            """Download the first longitude to `path`, and check that it is a number."""
            web.save(self._request_url(".csv0", "longitude[0]"), path, _FIX)
            try:
                float(path.read_text())
            except ValueError:
                raise web.unexpected(path, "a longitude", _FIX) from None

        return float(cache.fetch("first_longitude.txt", "its longitudes", download).read_text())

    def _request_url(self, file_type: str, selection: str) -> str:
        """Return the URL that asks the server for a selection of the dataset, in this file type."""
        dataset, _, query = self.url.partition("?")
        dataset = dataset.removesuffix(".html").removesuffix(".nc")
        return f"{dataset}{file_type}?{quote(selection, safe='():')}" + (query and f"&{query}")


def _check_tile(path: Path, box: Box) -> None:
    """Raise a `Failure` unless the file is a complete NetCDF of elevations that spans the box."""
    import xarray as xr

    # The netCDF library reads a classic file that was cut short without complaint. SciPy does not.
    with path.open("rb") as file:
        engine = "scipy" if file.read(3) == b"CDF" else "netcdf4"
        file.seek(0)
        try:
            data = xr.load_dataset(file if engine == "scipy" else path, engine=engine)
        except (OSError, ValueError, TypeError, IndexError, RuntimeError) as error:
            raise TemporaryFailure(f"the reply is damaged ({spell(error)})") from None
    if "z" not in data or set(data["z"].dims) != {"latitude", "longitude"} or not data["z"].size:
        contents = ", ".join(map(str, data.variables))
        raise PermanentFailure(
            f"the reply lacks z by latitude and longitude; it holds {contents}", _FIX
        )
    lon, lat = data["longitude"].values, data["latitude"].values
    span = lon.min(), lat.min(), lon.max(), lat.max()
    pixel = (box[2] - box[0]) / len(lon)
    if any(
        abs(edge - wanted_edge) > 1.5 * pixel for edge, wanted_edge in zip(span, box, strict=True)
    ):
        raise PermanentFailure(f"the pixels that arrived span {boxes.spell(span)}", _FIX)
