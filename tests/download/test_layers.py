import base64
import logging

import geopandas as gpd
import pyogrio
import pytest
import shapely

from download.checks import assert_no_trace, kept, refusal
from download.map_stand_ins import report
from download.stand_ins import FeatureService, WebSite, cut, halved, instead, web_page, zipped
from harness import changed
from swellsite.download import wfs
from swellsite.download.layers import fetch_layer
from swellsite.study.settings.layers import Layer, Restriction

BOX = [-15.8, 27.6, -15.2, 28.4]
PARKS = gpd.GeoDataFrame({"name": ["Gando"]}, geometry=[shapely.Point(4.6e5, 3.09e6)], crs=32628)
NAMES = [f"buoy {n}" for n in range(7)]


@pytest.fixture
def site():
    with WebSite({"/parks": PARKS.to_json()}) as server:
        yield server


@pytest.fixture
def service():
    near = [(shapely.Point(-15.9 + n / 10, 28), {"name": name}) for n, name in enumerate(NAMES)]
    with FeatureService({"sea:buoys": [*near, (shapely.Point(28, -15.5), {"name": "far"})]}) as s:
        s.settings = Layer(url=s.address, wfs_layer="sea:buoys")
        yield s


def files_of(folder, name, inside=""):
    """The parks in the format of that name, as members for a zip."""
    (folder := folder / name.replace(".", "-")).mkdir()
    driver = {"gdb": "OpenFileGDB", "kml": "KML"}.get(name[-3:])
    pyogrio.write_dataframe(PARKS, folder / name, driver=driver)
    files = (path for path in folder.rglob("*") if path.is_file())
    return {inside + str(path.relative_to(folder)): path.read_bytes() for path in files}


def assert_parks(path):
    layer = pyogrio.read_dataframe(path).to_crs(PARKS.crs)
    assert layer.geometry[0].distance(PARKS.geometry[0]) < 0.1


def names_in(path):
    return list(pyogrio.read_dataframe(path)["name"])


@pytest.mark.parametrize("name", ["a.geojson", "a.gpkg", "a.fgb", "a.kml", "a.gml"])
def test_a_file_is_known_by_its_content_and_fetched_once(site, downloads, tmp_path, name):
    site.files["/get"] = files_of(tmp_path, name)[name]
    path = fetch_layer(Layer(url=f"{site.url}/get"), BOX, downloads)
    assert_parks(path)
    other_use = Restriction(url=f"{site.url}/get", where="1=1", buffer_m=5, layer="a")
    assert fetch_layer(other_use, [0, 0, 1, 1], downloads) == path
    assert (path.suffix, len(site.requests)) == (name[1:], 1)


def test_a_file_deleted_by_hand_is_reported(site, downloads):
    fetch_layer(settings := Layer(url=f"{site.url}/parks"), BOX, downloads).unlink()
    assert "Delete that folder" in refusal(fetch_layer, settings, BOX, downloads)


def test_a_query_may_choose_the_file(site, downloads):
    paths = {fetch_layer(Layer(url=f"{site.url}/parks?key={n}"), BOX, downloads) for n in "ab"}
    assert len(paths) == 2


@pytest.mark.parametrize("name", ["a.b.shp", "a.gdb"])
def test_the_only_layer_in_a_zip_comes_with_its_sidecars(site, downloads, tmp_path, name):
    clutter = {f"__MACOSX/data/._{name}": "", "metadata.json": "{}", "read me.pdf": ""}
    site.files["/a"] = zipped(files_of(tmp_path, name, "data/") | clutter)
    assert_parks(fetch_layer(Layer(url=f"{site.url}/a"), BOX, downloads))


def test_members_are_listed_and_share_one_download(site, downloads, tmp_path):
    site.files["/a"] = zipped(files_of(tmp_path, "a.shp", "x/") | files_of(tmp_path, "b.geojson"))
    settings = Layer(url=f"{site.url}/a")
    for wrong in ({}, {"member": "c.shp"}):
        assert "one of: b.geojson, x/a.shp" in refusal(
            fetch_layer, changed(settings, wrong), BOX, downloads
        )
    for member in ("x/a.shp", "a.shp", "b.geojson"):
        assert_parks(fetch_layer(changed(settings, {"member": member}), BOX, downloads))
    assert len(site.requests) == 1


def test_a_member_stays_in_its_folder(site, downloads):
    site.files["/a"] = zipped({"../../a.geojson": PARKS.to_json()})
    path = fetch_layer(Layer(url=f"{site.url}/a"), BOX, downloads)
    assert path.resolve().parent.name.startswith("member_")
    assert kept(downloads) == ["a.geojson", "layer.zip"]


def test_a_shapefile_needs_its_crs(site, downloads, tmp_path):
    members = files_of(tmp_path, "a.shp")
    del members["a.prj"]
    site.files["/a"] = zipped(members)
    assert ".prj" in refusal(fetch_layer, Layer(url=f"{site.url}/a"), BOX, downloads)
    assert kept(downloads) == ["layer.zip"]


@pytest.mark.parametrize("fault", [cut, halved, instead("Slow down", 429)])
@pytest.mark.parametrize("packed", [False, True])
def test_a_broken_file_is_fetched_again(site, downloads, fault, packed):
    if packed:
        site.files["/parks"] = zipped({"parks.geojson": PARKS.to_json()})
    site.spoil(fault, times=3)
    settings = Layer(url=f"{site.url}/parks")
    assert "in 2 tries" in refusal(fetch_layer, settings, BOX, downloads)
    assert not kept(downloads)
    assert_parks(fetch_layer(settings, BOX, downloads))


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        (web_page, "a web page"),
        (instead("No", 404), "HTTP 404"),
        (instead("No", 401), "Check the login"),
        (instead({"type": "FeatureCollection", "exceededTransferLimit": True}), "only part"),
    ],
)
def test_a_wrong_address_is_not_retried(site, downloads, fault, words):
    site.spoil(fault)
    said = refusal(fetch_layer, Layer(url=f"{site.url}/parks"), BOX, downloads)
    assert words in said and f"{site.url}/parks" in said
    assert (len(site.requests), kept(downloads)) == (1, [])


def test_secrets_reach_the_server_and_nothing_else(site, downloads, caplog):
    caplog.set_level(logging.DEBUG)
    root = site.url.replace("//", "//me:s3cret-word@")
    fetch_layer(Layer(url=f"{root}/parks?sig=s3cret%2Bsig"), BOX, downloads)
    assert base64.b64decode(site.requests[0].headers["Authorization"][6:]) == b"me:s3cret-word"
    assert site.requests[0].query == {"sig": "s3cret+sig"}
    site.spoil(cut, "/cut")
    urls = [f"{root}/echoed", f"{root}/cut", root.replace("http://", ""), f"{root}x/bad-port"]
    said = [
        refusal(fetch_layer, Layer.model_construct(url=f"{u}?sig=s3cret%2Bsig"), BOX, downloads)
        for u in urls
    ]
    assert_no_trace("s3cret", downloads, caplog.text, *said)


@pytest.mark.parametrize(
    ("habits", "requests"),
    [
        ({}, 1),
        ({"cap": 3}, 3),
        ({"cap": 3, "counts": False}, 4),
        ({"cap": 3, "has_primary_key": False}, 5),
        ({"pages": False}, 1),
        ({"pages": False, "counts": False}, 3),
    ],
)
def test_every_feature_arrives_once(service, downloads, habits, requests):
    vars(service).update(habits)
    path = fetch_layer(service.settings, BOX, downloads)
    assert names_in(path) == NAMES
    assert pyogrio.read_info(path)["crs"] == "EPSG:4326"
    assert service.requests[0].query["bbox"] == "27,-16,29,-15,urn:ogc:def:crs:EPSG::4326"
    assert (
        fetch_layer(changed(service.settings, {"where": "1=0"}), [-16, 27, -15, 29], downloads)
        == path
    )
    assert len(service.requests) == requests


@pytest.mark.parametrize(
    ("habits", "words"),
    [
        ({"pages": False, "cap": 3}, "repeats itself"),
        ({"pages": False, "cap": 3, "counts": False}, "repeats itself"),
        ({"pages": False, "cap": 3, "has_primary_key": False}, "repeats itself"),
        ({"pages": False, "counts": False, "counts_hits": False}, "repeats itself"),
        ({"swaps_axes": True}, "outside the box"),
        ({"layers": {}}, "InvalidParameterValue: Feature type sea:buoys unknown"),
    ],
)
def test_a_service_that_cannot_be_trusted(service, downloads, habits, words):
    vars(service).update(habits)
    assert words in refusal(fetch_layer, service.settings, BOX, downloads)
    assert not kept(downloads)


@pytest.mark.parametrize(
    "fault",
    [
        cut,
        halved,
        web_page,
        instead(report("NoApplicableCode", "No connection to the database"), 500),
        instead({"features": [], "numberMatched": 7}),
    ],
)
def test_a_fault_on_a_later_page(service, downloads, fault):
    service.cap = 3
    service.spoil(fault, "startIndex=3", times=3)
    assert "in 2 tries" in refusal(fetch_layer, service.settings, BOX, downloads)
    assert not kept(downloads)
    assert names_in(fetch_layer(service.settings, BOX, downloads)) == NAMES


def test_no_features_is_an_empty_layer(service, downloads):
    layer = pyogrio.read_dataframe(fetch_layer(service.settings, [0, 0, 1, 1], downloads))
    assert (len(layer), layer.crs) == (0, "EPSG:4326")


def test_too_many_features_are_refused_at_the_first_page(service, downloads, monkeypatch):
    monkeypatch.setattr(wfs, "MOST_FEATURES", 5)
    service.cap = 3
    assert "over 5 features" in refusal(fetch_layer, service.settings, BOX, downloads)
    assert len(service.requests) == 1


def test_both_sides_of_the_antimeridian(service, downloads):
    west, east = shapely.Point(179.5, -17), shapely.Point(-179.5, -17)
    places = {"west": west, "both": west | east, "east": east}
    service.layers["sea:buoys"] += [(shape, {"name": name}) for name, shape in places.items()]
    path = fetch_layer(service.settings, [179.2, -17.5, 180.8, -16.5], downloads)
    assert names_in(path) == list(places)


def test_a_copied_address_keeps_its_token_to_itself(service, downloads, caplog):
    caplog.set_level(logging.DEBUG)
    service.settings.url += "?SERVICE=WFS&REQUEST=GetCapabilities&authkey=s3cret"
    assert names_in(fetch_layer(service.settings, BOX, downloads)) == NAMES
    assert service.requests[0].query["authkey"] == "s3cret"
    assert_no_trace("s3cret", downloads, caplog.text)
