"""ERDDAP, a Web Coverage Service, a Web Feature Service and a plain web site."""

import re

import numpy as np
import rasterio
import shapely
import xarray as xr

from download import made_up_sea
from download.server import Reply, StandIn


def report(code, text):
    """An OGC service's error."""
    return (
        '<?xml version="1.0"?><ows:ExceptionReport xmlns:ows="http://www.opengis.net/ows/2.0">'
        f'<ows:Exception exceptionCode="{code}"><ows:ExceptionText>{text}</ows:ExceptionText>'
        "</ows:Exception></ows:ExceptionReport>"
    )


class Erddap(StandIn):
    """ETOPO at `address`. `edit` may change a tile before it is sent."""

    def __init__(self, height=made_up_sea.height, first_longitude=-180):
        super().__init__()
        self.height, self.edit = height, lambda data: data
        self._lat = -90 + (np.arange(43200) + 0.5) / 240
        self._lon = first_longitude + (np.arange(86400) + 0.5) / 240

    @property
    def address(self):
        return f"{self.url}/erddap/griddap/ETOPO_2022_v1_15s"

    def answer(self, request):
        if "/ETOPO_2022_v1_15s.csv0?longitude[0]" in request.target:
            return Reply(f"{self._lon[0]}\n")
        span = r"\[\((.+?)\):\((.+?)\)\]"
        if not (asked := re.search(rf"/ETOPO_2022_v1_15s\.nc\?z{span}{span}", request.target)):
            return Reply('Error {code=404; message="Not Found: unknown datasetID";}', 404)
        edges, axes = np.array(asked.groups(), float).reshape(2, 2), {}
        for name, axis, ends in (
            ("latitude", self._lat, edges[0]),
            ("longitude", self._lon, edges[1]),
        ):
            first, last = (np.abs(axis - end).argmin() for end in ends)
            if np.abs(axis[[first, last]] - ends).max() > 1 / 480:
                return Reply(f'Error {{code=404; message="{name} is beyond the axis";}}', 404)
            axes[name] = axis[first : last + 1]
        lat, lon = np.ix_(axes["latitude"], (axes["longitude"] + 180) % 360 - 180)
        z = (self.height(lat, lon) + 0 * lat * lon).astype("f4")
        data = xr.Dataset({"z": (list(axes), z, {"positive": "up", "units": "meters"})}, axes)
        return Reply(bytes(self.edit(data).to_netcdf(engine="scipy")))


class CoverageService(StandIn):
    """EMODnet's depth at `address`, coarser than the real one. `shift` misplaces the tiles."""

    extent = (-70.5, 11, 43, 90)

    def __init__(self, height=made_up_sea.height, pixels_per_degree=120):
        super().__init__()
        self.height, self.pixel, self.shift = height, 1 / pixels_per_degree, 0

    @property
    def address(self):
        return f"{self.url}/wcs"

    def answer(self, request):
        query = request.query
        if (query.get("version"), query.get("coverageid")) != ("2.0.1", "emodnet__mean"):
            return Reply(report("NoSuchCoverage", "Could not locate coverage"), 404)
        if query["request"] == "DescribeCoverage":
            return Reply(self._description())
        subsets = dict(re.findall(r"subset=(Lat|Long)\((.+?)\)", request.target))
        (south, north), (west, east) = (map(float, subsets[n].split(",")) for n in ("Lat", "Long"))
        area = shapely.box(west, south, east, north) & shapely.box(*self.extent)
        if not area.area:
            return Reply(report("InvalidSubsetting", "Empty intersection after subsetting"), 404)
        return Reply(self._geotiff(*area.bounds))

    def _description(self):
        west, south, east, north = self.extent
        return (
            '<wcs:CoverageDescriptions xmlns:wcs="http://www.opengis.net/wcs/2.0" '
            'xmlns:gml="http://www.opengis.net/gml/3.2"><wcs:CoverageDescription><gml:boundedBy>'
            f'<gml:Envelope axisLabels="Lat Long"><gml:lowerCorner>{south} {west}</gml:lowerCorner>'
            f"<gml:upperCorner>{north} {east + 1e-9}</gml:upperCorner></gml:Envelope>"
            "</gml:boundedBy></wcs:CoverageDescription></wcs:CoverageDescriptions>"
        )

    def _geotiff(self, west, south, east, north):
        size = self.pixel
        lat, lon = np.ix_(
            np.arange(north - size / 2, south, -size), np.arange(west + size / 2, east, size)
        )
        z = (self.height(lat, lon) + 0 * lat * lon).astype("f4")
        place = rasterio.Affine(size, 0, west + self.shift, 0, -size, north)
        with rasterio.MemoryFile() as file:
            with file.open("GTiff", *z.shape[::-1], 1, "EPSG:4326", place, "float32") as tile:
                tile.write(z, 1)
            return file.read()


class FeatureService(StandIn):
    """A WFS at `address`. `layers` maps type names to lists of (shapely geometry, attributes)."""

    cap = 1_000_000  # features in a page
    counts = True  # else numberMatched is "unknown"
    counts_hits = True
    pages = True  # else startIndex is ignored
    has_primary_key = True
    swaps_axes = False

    def __init__(self, layers=None):
        super().__init__()
        self.layers = layers or {}

    @property
    def address(self):
        return f"{self.url}/wfs"

    def answer(self, request):
        query = request.query
        if len(query) != len(request.pairs) or query["request"] != "GetFeature":
            return Reply(report("InvalidParameterValue", "Ambiguous request"), 400)
        if (name := query["typenames"]) not in self.layers:
            return Reply(report("InvalidParameterValue", f"Feature type {name} unknown"), 400)
        if not self.has_primary_key and "startindex" in query and "sortby" not in query:
            text = "Cannot do natural order without a primary key"
            return Reply(report("NoApplicableCode", text), 400)
        south, west, north, east = map(float, query["bbox"].split(",")[:4])
        area = shapely.box(west, south, east, north)
        found = [(n, *f) for n, f in enumerate(self.layers[name]) if f[0].intersects(area)]
        if query.get("resulttype") == "hits":
            hits = len(found) if self.counts_hits else "unknown"
            return Reply(f'<wfs:FeatureCollection numberMatched="{hits}" numberReturned="0"/>')
        start = int(query.get("startindex", 0)) if self.pages else 0
        page = found[start : start + min(int(query["count"]), self.cap)]
        crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::4326"}}
        return Reply(
            {
                "type": "FeatureCollection",
                "features": [self._feature(*entry) for entry in page],
                "numberMatched": len(found) if self.counts else "unknown",
                "crs": crs if page else None,
                "links": [{"rel": "self", "href": self.url + request.target}],
            }
        )

    def _feature(self, number, geometry, attributes):
        if self.swaps_axes:
            geometry = shapely.transform(geometry, lambda points: points[:, ::-1])
        return {
            "type": "Feature",
            "id": f"f.{number}" if self.has_primary_key else f"fid-{len(self.requests)}-{number}",
            "geometry": shapely.geometry.mapping(geometry),
            "properties": attributes,
        }


class WebSite(StandIn):
    """`files` maps paths such as "/parks.zip" to their bytes."""

    def __init__(self, files=None):
        super().__init__()
        self.files = files or {}

    def answer(self, request):
        if request.path in self.files:
            return Reply(self.files[request.path])
        return Reply(f"<html><body>Nothing at {request.target}</body></html>", 404)
