"""Metres and degrees."""

import numpy as np
import pytest
import shapely

from swellsite.core.geodesy import WGS84, LocalPlane


@pytest.mark.parametrize(("lon", "lat"), [(-16, 28), (180, -17), (20, 71)])
def test_buffers_are_in_metres_anywhere(lon, lat):
    plane = LocalPlane((lon - 2, lat - 1, lon + 1, lat + 1))
    ring = shapely.get_coordinates(plane.buffer(shapely.Point(lon, lat), 200))
    assert [WGS84.inv(lon, lat, *point)[2] for point in ring] == pytest.approx(
        [200] * len(ring), rel=1e-3
    )
    assert np.ptp(ring[:, 0]) < 1
