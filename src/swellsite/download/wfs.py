"""All the features within a box, page by page, from a Web Feature Service 2.0.0."""

import hashlib
import json
import logging
import re
from pathlib import Path
from typing import Any

from swellsite.core import boxes
from swellsite.core.boxes import Box
from swellsite.download import replies, web
from swellsite.download.failures import Failure, Lasting, Passing

log = logging.getLogger(__name__)

FIX = "Check the layer's url and wfs_layer."
PAGE = 1000
MOST_FEATURES = 500_000

_BY_HAND = "Export the layer yourself, and give its path instead of the url."

Json = dict[str, Any]


def save(url: str, name: str, box: Box, path: Path) -> None:
    """Write the features as GeoJSON. Those equal in shape and attributes are written once."""
    collection: Json = {"type": "FeatureCollection"}
    features: dict[bytes, Json] = {}
    for half in boxes.halves(box):
        query = _Query(url, name, half, path.with_name("page"))
        features |= query.features()
        collection |= query.crs
    path.write_text(json.dumps(collection | {"features": list(features.values())}))


def check_place(path: Path, box: Box) -> None:
    """Require features near the box: a server that swaps the axes sends them somewhere else."""
    import pyogrio
    import shapely

    layer = pyogrio.read_dataframe(path, columns=[], on_invalid="ignore").to_crs("EPSG:4326")
    extents = layer.envelope[~(layer.geometry.isna() | layer.is_empty)]
    # A server with projected data widens the box as it transforms it.
    area = shapely.union_all([shapely.box(*half) for half in boxes.halves(box)]).buffer(1)
    if len(extents) and not extents.intersects(area).any():
        span = boxes.spell(extents.total_bounds)
        cause = f"the features that arrived span {span}, outside the box {boxes.spell(box)}"
        raise Lasting(cause, _BY_HAND)


class _Query:
    """The pages of one box that stays within ±180."""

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
        """All of them, by a digest of their content."""
        try:
            return self._all_pages()
        except Failure as failure:
            if "natural order" not in failure.cause:
                raise
        # GeoServer pages a table that has no primary key only when told how to sort it.
        sample = self._page(count=1)["features"]
        if not sample:
            return {}
        attributes = (sample[0].get("properties") or {}).items()
        return self._all_pages(
            sortBy=",".join(name for name, v in attributes if not isinstance(v, dict | list))
        )

    def _all_pages(self, **order: str) -> dict[bytes, Json]:
        found: dict[bytes, Json] = {}
        seen: set[tuple[bytes, str]] = set()
        received = 0
        while True:
            page = self._page(count=PAGE, startIndex=received, **order)
            total = _whole_number(page.get("numberMatched", page.get("totalFeatures")))
            if max(total or 0, received) > MOST_FEATURES:
                raise Lasting(f"the box holds over {MOST_FEATURES} features, the limit", _BY_HAND)
            if not page["features"]:
                if total and received < total:
                    raise Passing(f"only {received} of its {total} features arrived")
                return found
            # Ids are left out of the digest, because some servers make up new ones for each reply.
            batch = {_digest(feature): feature for feature in page["features"]}
            named = {(key, str(feature["id"])) for key, feature in batch.items() if "id" in feature}
            is_last = total is not None and received + len(page["features"]) == total
            if named & seen or (batch.keys() <= found.keys() and not is_last):
                if total is None and self._hits() == received:
                    return found
                raise Lasting(
                    f"after {received} features the server repeats itself, so it does not page "
                    "properly and some may be missing",
                    _BY_HAND,
                )
            found |= batch
            seen |= named
            received += len(page["features"])
            log.info("%d of %s features", received, total or "an unknown number of")
            # Some servers report a total of 0 when they have not counted.
            if total and received >= total:
                return found

    def _page(self, **paging: object) -> Json:
        self._ask(outputFormat="application/json", **paging)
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

    def _hits(self) -> int | None:
        """How many features there are, if the server will say so when asked for just that."""
        try:
            self._ask(resultType="hits")
        except Lasting:
            return None
        count = re.search(rb"numberMatched\W+(\d+)", replies.head(self._scratch))
        return int(count[1]) if count else None

    def _ask(self, **more: object) -> None:
        query = list((self._parameters | more).items())
        web.save(web.with_query(self._url, query), self._scratch, FIX)


def _digest(feature: Json) -> bytes:
    content = json.dumps([feature.get("geometry"), feature.get("properties")], sort_keys=True)
    return hashlib.sha256(content.encode()).digest()


def _whole_number(value: object) -> int | None:
    return int(str(value)) if str(value).isdecimal() else None
