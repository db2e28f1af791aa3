"""Download all the features in a box, page by page, from a Web Feature Service (WFS) 2.0.0.

Servers differ in how well they page. So each feature is known by a digest of its content, and a
server that repeats itself or stops early is reported, rather than leaving features out unnoticed.
"""

import hashlib
import json
import logging
import re
from pathlib import Path
from typing import Any

from swellsite.core import boxes
from swellsite.core.boxes import Box
from swellsite.download import replies, web
from swellsite.download.failures import Failure, PermanentFailure, TemporaryFailure

log = logging.getLogger(__name__)

FIX = "Check the layer's url and wfs_layer."
PAGE = 1000
MOST_FEATURES = 500_000

_EXPORT_BY_HAND = "Export the layer yourself, and give its path instead of the url."

Json = dict[str, Any]


def save(url: str, name: str, box: Box, path: Path) -> None:
    """Download the features of the layer `name` in a box, and write them to `path` as GeoJSON.

    Features that are equal in shape and attributes are written once.
    """
    collection: Json = {"type": "FeatureCollection"}
    features: dict[bytes, Json] = {}
    for half in boxes.halves(box):
        query = _Query(url, name, half, path.with_name("page"))
        features |= query.features()
        collection |= query.crs
    path.write_text(json.dumps(collection | {"features": list(features.values())}))


def check_place(path: Path, box: Box) -> None:
    """Check that the features lie near the box. If a server swaps the axes, they do not."""
    import pyogrio
    import shapely

    layer = pyogrio.read_dataframe(path, columns=[], on_invalid="ignore").to_crs("EPSG:4326")
    extents = layer.envelope[~(layer.geometry.isna() | layer.is_empty)]
    # A server with projected data widens the box as it transforms it.
    area = shapely.union_all([shapely.box(*half) for half in boxes.halves(box)]).buffer(1)
    if len(extents) and not extents.intersects(area).any():
        span = boxes.spell(extents.total_bounds)
        cause = f"the features that arrived span {span}, outside the box {boxes.spell(box)}"
        raise PermanentFailure(cause, _EXPORT_BY_HAND)


class _Query:
    """A paged request for a layer's features in one box, which must lie within ±180."""

    def __init__(self, url: str, name: str, box: Box, scratch: Path) -> None:
        west, south, east, north = box
        self.crs: Json = {}
        self._url, self._scratch = url, scratch
        self._parameters = {
            "service": "WFS",
            "version": "2.0.0",
            "request": "GetFeature",
            "typeNames": name,
            # Named by its URN, this CRS has latitude first. GeoJSON has longitude first anyway.
            "bbox": f"{south:g},{west:g},{north:g},{east:g},urn:ogc:def:crs:EPSG::4326",
            "srsName": "EPSG:4326",
        }

    def features(self) -> dict[bytes, Json]:
        """Download all the features in the box, and return them by the digest of their content."""
        try:
            return self._fetch_all_pages()
        except Failure as failure:
            if "natural order" not in failure.cause:
                raise
        # GeoServer pages a table that has no primary key only when told how to sort it.
        sample = self._fetch_page(count=1)["features"]
        if not sample:
            return {}
        attributes = (sample[0].get("properties") or {}).items()
        return self._fetch_all_pages(
            sortBy=",".join(name for name, v in attributes if not isinstance(v, dict | list))
        )

    def _fetch_all_pages(self, **order: str) -> dict[bytes, Json]:
        """Download page after page until all features have arrived, and return them by digest.

        `order` holds any query parameter that tells the server how to sort them.
        """
        features: dict[bytes, Json] = {}
        seen_ids: set[tuple[bytes, str]] = set()
        received = 0
        while True:
            page = self._fetch_page(count=PAGE, startIndex=received, **order)
            total = _whole_number(page.get("numberMatched", page.get("totalFeatures")))
            if max(total or 0, received) > MOST_FEATURES:
                raise PermanentFailure(
                    f"the box holds over {MOST_FEATURES} features, the limit", _EXPORT_BY_HAND
                )
            if not page["features"]:
                if total and received < total:
                    raise TemporaryFailure(f"only {received} of its {total} features arrived")
                return features
            # Ids are left out of the digest, because some servers make up new ones for each reply.
            batch = {_digest(feature): feature for feature in page["features"]}
            page_ids = {
                (key, str(feature["id"])) for key, feature in batch.items() if "id" in feature
            }
            is_last = total is not None and received + len(page["features"]) == total
            if page_ids & seen_ids or (batch.keys() <= features.keys() and not is_last):
                if total is None and self._count_features() == received:
                    return features
                raise PermanentFailure(
                    f"after {received} features the server repeats itself, so it does not page "
                    "properly and some may be missing",
                    _EXPORT_BY_HAND,
                )
            features |= batch
            seen_ids |= page_ids
            received += len(page["features"])
            log.info("%d of %s features", received, total or "an unknown number of")
            # Some servers report a total of 0 when they have not counted.
            if total and received >= total:
                return features

    def _fetch_page(self, **paging: object) -> Json:
        """Download one page of features, check that it is complete GeoJSON, and return it."""
        self._send_request(outputFormat="application/json", **paging)
        try:
            page = json.loads(self._scratch.read_bytes())
            is_whole = all(isinstance(feature, dict) for feature in page["features"])
        except (ValueError, KeyError, TypeError):
            is_whole = False
        if not is_whole:
            raise web.unexpected(self._scratch, "whole GeoJSON", FIX)
        if page["features"] and page.get("crs"):
            self.crs = {"crs": page["crs"]}
        return dict(page)

    def _count_features(self) -> int | None:
        """Ask the server just for the number of features. Return None if it does not say."""
        try:
            self._send_request(resultType="hits")
        except PermanentFailure:
            return None
        count = re.search(rb"numberMatched\W+(\d+)", replies.head(self._scratch))
        return int(count[1]) if count else None

    def _send_request(self, **extra_parameters: object) -> None:
        """Send the request with these extra query parameters, and save the reply to `_scratch`."""
        query = list((self._parameters | extra_parameters).items())
        web.save(web.with_query(self._url, query), self._scratch, FIX)


def _digest(feature: Json) -> bytes:
    """Return a hash of a feature's geometry and attributes, without its id."""
    content = json.dumps([feature.get("geometry"), feature.get("properties")], sort_keys=True)
    return hashlib.sha256(content.encode()).digest()


def _whole_number(value: object) -> int | None:
    """Return a value as an integer, or None if it is not a whole number, such as "unknown"."""
    return int(str(value)) if str(value).isdecimal() else None
