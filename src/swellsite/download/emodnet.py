"""Download EMODnet's mean depth, from its Web Coverage Service (WCS) 2.0.1."""

import warnings
from pathlib import Path
from xml.etree import ElementTree

from swellsite.core import boxes
from swellsite.core.boxes import Box
from swellsite.download import web
from swellsite.download.cache import DownloadCache
from swellsite.download.failures import PermanentFailure, TemporaryFailure, spell

URL = "https://ows.emodnet-bathymetry.eu/wcs"

_COVERAGE = [("service", "WCS"), ("version", "2.0.1"), ("coverageId", "emodnet__mean")]
_FIX = "Check bathymetry.source and bathymetry.url."


class Emodnet:
    """The bathymetry service EMODnet. It implements `bathymetry.Provider`."""

    name = "EMODnet Bathymetry"
    suffix = ".tif"
    tile_degrees = 1
    most_tiles = 150

    def __init__(self, url: str | None) -> None:
        self.url = url or URL

    def extent(self, cache: DownloadCache) -> Box:
        """Return the box that EMODnet covers, according to the service's own description."""

        def download_extent(path: Path) -> None:
            """Download the description of the coverage, and write its bounding box to `path`."""
            query = [*_COVERAGE, ("request", "DescribeCoverage")]
            web.save(web.with_query(self.url, query), path, _FIX)
            # The description itself is not kept: its links may repeat a token.
            path.write_text(" ".join(map(str, _read_envelope(path))) + "\n")

        file = cache.fetch("extent.txt", "its extent", download_extent)
        west, south, east, north = map(float, file.read_text().split())
        return west, south, east, north

    def tile(self, cache: DownloadCache, box: Box, path: Path) -> None:
        """Download and verify the elevations of a box, and write them to `path` as a GeoTIFF."""
        west, south, east, north = box
        query = [
            *_COVERAGE,
            ("request", "GetCoverage"),
            ("format", "image/tiff"),
            ("subset", f"Lat({south:g},{north:g})"),
            ("subset", f"Long({west:g},{east:g})"),
        ]
        if web.save(web.with_query(self.url, query), path, _FIX) != "tiff":
            raise web.unexpected(path, "GeoTIFF", _FIX)
        _check_tile(path, box)


def _read_envelope(path: Path) -> Box:
    """Read the bounding box from the XML file in which the service describes its coverage."""
    try:
        envelope = next(ElementTree.parse(path).iterfind(".//{*}boundedBy/{*}Envelope"))
        labels = envelope.get("axisLabels", "Lat Long").split()
        low, high = (
            dict(zip(labels, envelope.findtext(f"{{*}}{corner}", "").split(), strict=True))
            for corner in ("lowerCorner", "upperCorner")
        )
        # An envelope a pixel beyond a whole degree would ask for a row of empty tiles.
        edges = (low["Long"], low["Lat"], high["Long"], high["Lat"])
        west, south, east, north = (round(float(edge), 2) for edge in edges)
    except (ElementTree.ParseError, StopIteration, KeyError, ValueError):
        raise web.unexpected(path, "the coverage's description", _FIX) from None
    return west, south, east, north


def _check_tile(path: Path, box: Box) -> None:
    """Raise a `Failure` unless the file is a complete GeoTIFF of elevations that spans the box."""
    import rasterio
    from rasterio.errors import NotGeoreferencedWarning, RasterioError

    try:
        with (
            warnings.catch_warnings(action="ignore", category=NotGeoreferencedWarning),
            rasterio.open(path) as tile,
        ):
            tile.read(1)
            bands, kind, crs = tile.count, tile.dtypes[0], tile.crs
            bounds, tolerance = tile.bounds, max(2 * max(tile.res), 0.006)
    except RasterioError as error:
        raise TemporaryFailure(f"the reply is damaged ({spell(error)})") from None
    if bands != 1 or kind == "uint8" or not (crs and crs.is_geographic):
        contents = f"{bands} bands of {kind} in {crs or 'no CRS'}"
        raise PermanentFailure(
            f"the reply holds {contents}, not heights by longitude and latitude", _FIX
        )
    if any(
        abs(edge - wanted_edge) > tolerance for edge, wanted_edge in zip(bounds, box, strict=True)
    ):
        raise PermanentFailure(f"the pixels that arrived span {boxes.spell(bounds)}", _FIX)
