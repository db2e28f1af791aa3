"""Download vector layers: a file, a member of a zip, or part of a Web Feature Service's layer."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from swellsite.core import boxes
from swellsite.core.errors import InputError
from swellsite.core.secrets import public_url, secrets_in, without_login
from swellsite.download import archives, replies, web, wfs
from swellsite.download.cache import DownloadCache
from swellsite.download.failures import PermanentFailure, TemporaryFailure, spell
from swellsite.study.download_folders import digest, folder_for
from swellsite.study.settings.downloads import Downloads
from swellsite.study.settings.layers import Layer

_SUFFIXES = {"json": "geojson", "xml": "gml"} | {k: k for k in ("zip", "gpkg", "fgb", "kml")}
_FIX = "Check the layer's url."


def fetch_layer(settings: Layer, box: Sequence[float], downloads: Downloads) -> Path:
    """Download a layer if it is missing, and return the path of a local vector file with a CRS.

    The box is used only for a Web Feature Service (WFS).
    """
    url = settings.url
    assert url
    if name := settings.wfs_layer:
        area = boxes.snapped(box, 1)
        cache = _layer_cache(url, {"wfs_layer": name, "bbox": list(area)}, downloads)
        return cache.fetch("layer.geojson", name, partial(_save_features, url, name, area))

    cache = _layer_cache(url, {}, downloads)
    # The file's suffix is known only once it has arrived, so what is kept is a folder.
    original = cache.fetch("original", "the file", partial(_save_file, url))
    # GDAL leaves files of its own beside those that it reads.
    file = next((p for p in original.iterdir() if p.suffix[1:] in _SUFFIXES.values()), None)
    if not file:
        raise InputError(f"{cache.source}: its file is gone from {original}. Delete that folder.")
    if file.suffix != ".zip" or archives.comes_in_parts(file):
        return file
    member = archives.choose(file, settings.member, cache.source)
    folder = cache.fetch(f"member_{digest(member)}", member, partial(_extract_layer, file, member))
    return folder / archives.base_name(member)


def _layer_cache(url: str, request: dict[str, Any], downloads: Downloads) -> DownloadCache:
    """Return the download folder for a layer's URL and the other details of its request."""
    safe_url = public_url(url)
    host = re.split("[/?:]", safe_url.partition("://")[2])[0] or "layer"
    # Any query parameter may select the data, so all go into the digest in the folder's name.
    folder = folder_for(downloads, "layers", host, request | {"url": without_login(url)})
    return DownloadCache(folder, safe_url, {"url": safe_url} | request, downloads, secrets_in(url))


def _save_features(url: str, name: str, box: boxes.Box, path: Path) -> None:
    """Download the features of a WFS layer in a box to `path`, and verify them."""
    wfs.save(url, name, box, path)
    _check_vector_file(path, wfs.FIX)
    wfs.check_place(path, box)


def _save_file(url: str, folder: Path) -> None:
    """Download a vector file or a zip into `folder`, name it by its format, and verify it."""
    folder.mkdir()
    reply = folder / "reply"
    kind = web.save(url, reply, _FIX)
    if kind not in _SUFFIXES:
        raise PermanentFailure(
            f"instead of a vector file came {replies.describe(replies.head(reply))}",
            f"{_FIX} It must lead straight to GeoJSON, GeoPackage, FlatGeobuf, KML, GML or a zip.",
        )
    path = reply.rename(folder / f"layer.{_SUFFIXES[kind]}")
    if kind == "zip":
        archives.check(path)
        return
    if kind == "json" and re.search(rb'"exceededTransferLimit"\s*:\s*true', path.read_bytes()):
        fix = "Export the whole layer, and give its path instead of the url."
        raise PermanentFailure("the server says that it sent only part of the layer", fix)
    _check_vector_file(path, _FIX)


def _extract_layer(archive: Path, member: str, folder: Path) -> None:
    """Extract one layer from a zip into `folder`, and verify it. No failure is worth a retry."""
    archives.unpack(archive, member, folder)
    fix = f"Check the layer's member. To fetch the zip again, delete {archive.parent.parent}."
    try:
        _check_vector_file(folder / archives.base_name(member), fix)
    except TemporaryFailure as failure:
        raise PermanentFailure(failure.cause, fix) from None


def _check_vector_file(path: Path, fix: str) -> None:
    """Raise a `Failure` unless GDAL can read the file and finds a layer with a CRS in it."""
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError

    try:
        names = [name for name, geometry in pyogrio.list_layers(path) if geometry]
        layer_infos = [
            pyogrio.read_info(path, layer=name, force_feature_count=True) for name in names
        ]
    except (DataLayerError, DataSourceError) as error:
        start = replies.head(path) if path.is_file() else b""
        description = f"; it is {replies.describe(start)}" if 0 < len(start) < 2000 else ""
        raise TemporaryFailure(
            f"the file is no whole vector layer{description} ({spell(error)})", fix
        ) from None
    if not any(layer["crs"] for layer in layer_infos):
        raise PermanentFailure(
            "the file has no layer with a CRS (a shapefile keeps it in its .prj)",
            f"{fix} Or give the file a CRS, and its path instead of the url.",
        )
