import logging

import numpy as np
import pytest
import rasterio
import xarray as xr

from download.checks import assert_no_trace, kept, refusal
from download.made_up_sea import height
from download.map_stand_ins import report
from download.stand_ins import CoverageService, Erddap, cut, halved, instead, web_page
from swellsite.download.depth_services import fetch_bathymetry
from swellsite.study.settings.bathymetry import BathymetrySource

ONE_TILE = [-15.8, 28.1, -15.2, 28.9]
SERVICES = {"etopo": (Erddap, ".nc?"), "emodnet": (CoverageService, "GetCoverage")}


@pytest.fixture(params=SERVICES)
def bathymetry(request):
    """A server, the settings that lead to it, and what marks a request for a tile."""
    kind, tile = SERVICES[request.param]
    with kind() as server:
        yield server, BathymetrySource(source=request.param, url=server.address), tile


@pytest.mark.parametrize("first_longitude", [-180, 0])
def test_etopo_tiles_meet_at_the_antimeridian(downloads, first_longitude):
    with Erddap(first_longitude=first_longitude) as server:
        settings = BathymetrySource(source="etopo", url=server.address + ".nc")
        paths = fetch_bathymetry(settings, [179.5, -17.5, 180.5, -16], downloads)
    assert [path.name for path in paths] == ["S18E178.nc", "S18W180.nc"]
    z = xr.concat([xr.load_dataset(path)["z"] for path in paths], "longitude")
    np.testing.assert_allclose(z["longitude"] % 360, 178 + (np.arange(960) + 0.5) / 240)
    np.testing.assert_allclose(z, height(*np.ix_(z["latitude"], z["longitude"])), atol=1e-3)


def test_emodnet_stops_at_its_edge(downloads, caplog):
    with CoverageService() as server:
        settings = BathymetrySource(source="emodnet", url=server.address)
        paths = fetch_bathymetry(settings, [-71.5, 20.2, -69.5, 20.8], downloads)
        assert [path.name for path in paths] == ["N20W071.tif", "N20W070.tif"]
        assert "has no depth" in caplog.text
        for box in ([43, 20, 44, 21], [179, 20, 181, 21]):
            assert "bathymetry.source to etopo" in refusal(
                fetch_bathymetry, settings, box, downloads
            )
        assert len(server.requests) == 3
    with rasterio.open(paths[0]) as tile:
        assert tuple(tile.bounds) == pytest.approx((-70.5, 20, -70, 21))
        lon, lat = tile.xy(7, 11)
        assert tile.read(1)[7, 11] == pytest.approx(height(lat, lon))


def test_studies_share_tiles_and_no_token_is_kept(bathymetry, downloads, caplog):
    server, settings, _ = bathymetry
    caplog.set_level(logging.DEBUG)
    settings.url += "?token=s3cret"
    first = fetch_bathymetry(settings, ONE_TILE, downloads)
    assert fetch_bathymetry(settings, [-16, 28, -15, 29], downloads) == first
    assert len(server.requests) == len(server.asked("token=s3cret")) == 2
    assert_no_trace("s3cret", downloads, caplog.text)


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        (cut, "connection failed"),
        (halved, "damaged"),
        (web_page, 'a web page that says "Down for maintenance"'),
        (instead(b""), "an empty reply"),
        (instead("Busy", 503), "HTTP 503"),
    ],
)
def test_faults_are_retried_and_leave_nothing(bathymetry, downloads, fault, words):
    server, settings, tile = bathymetry
    server.spoil(fault, tile, times=3)
    said = refusal(fetch_bathymetry, settings, ONE_TILE, downloads)
    assert words in said and "in 2 tries" in said
    assert not kept(downloads)
    assert [p.name for p in fetch_bathymetry(settings, ONE_TILE, downloads)] == kept(downloads)
    assert len(server.asked(tile)) == 4


@pytest.mark.parametrize("status", [200, 404, 500])
def test_a_report_of_a_wrong_request_is_not_retried(bathymetry, downloads, status):
    server, settings, tile = bathymetry
    server.spoil(instead(report("InvalidAxisLabel", "No axis &quot;Lat&quot;"), status), tile)
    said = refusal(fetch_bathymetry, settings, ONE_TILE, downloads)
    assert 'InvalidAxisLabel: No axis "Lat"' in said and "bathymetry.url" in said
    assert len(server.asked(tile)) == 1


def test_an_address_that_is_no_such_service(bathymetry, downloads):
    server, settings, _ = bathymetry
    server.spoil(web_page)
    assert "a web page" in refusal(fetch_bathymetry, settings, ONE_TILE, downloads)
    server.fix()
    assert len(fetch_bathymetry(settings, ONE_TILE, downloads)) == 1


def test_a_tile_of_another_place_is_refused(bathymetry, downloads):
    server, settings, _ = bathymetry
    server.shift, server.edit = 0.5, lambda data: data.isel(longitude=slice(120, None))
    assert "arrived span [-15." in refusal(fetch_bathymetry, settings, ONE_TILE, downloads)
    assert not kept(downloads)


def test_a_tile_without_heights_is_refused(downloads):
    with Erddap() as server:
        server.edit = lambda data: data.rename(z="sst")
        settings = BathymetrySource(source="etopo", url=server.address)
        assert "lacks z" in refusal(fetch_bathymetry, settings, ONE_TILE, downloads)


def test_an_absurd_box_is_refused_at_once(bathymetry, downloads):
    server, settings, _ = bathymetry
    assert "the limit is" in refusal(fetch_bathymetry, settings, [-180, -90, 180, 90], downloads)
    assert not server.requests
