"""Cells, squares and islands."""

import numpy as np
import pytest
import shapely

from swellsite.core.bathymetry import Chart
from swellsite.core.cells import Cells
from swellsite.core.geodesy import WGS84, LocalPlane
from swellsite.power.cells import candidates, depths
from swellsite.power.sea_states import first_wet
from swellsite.sites.depth import Contours, depth_range
from swellsite.sites.islands import coasts_of, owners
from swellsite.sites.squares import squares_over
from swellsite.store.geopackage import layer


def test_a_cells_depth_is_its_own_then_the_mean_of_its_sea_pixels_then_the_nearest():
    pixels = np.array([[10, 30, 50, -5, -5, -5], [20, -40, 70, 90, -5, -5]], float)
    chart = Chart(np.arange(-0.25, 2.5, 0.5), np.array([-0.25, 0.25]), pixels)
    cells = Cells.of_grid(np.arange(4.0), np.zeros(1), np.array([np.nan, 500, np.nan, np.nan]))
    assert depths(cells, chart) == pytest.approx([20, 500, 90, np.nan], nan_ok=True)


def test_a_site_takes_the_nearest_wet_cell_within_reach():
    cells = Cells.of_grid(np.arange(5.0), np.zeros(1))
    near = candidates(cells, np.array([0.1, 1.6, 2.4, 3.9]), np.zeros(4), 1.5)
    assert first_wet(near, np.array([1, 4])).tolist() == [1, 1, 1, 4]
    assert first_wet(near, np.array([4])).tolist() == [-1, -1, -1, 4]


@pytest.mark.parametrize(("lon", "lat"), [(-16, 28), (0, 0), (180, -17), (20, 71)])
def test_squares_are_true_in_size_and_tile_the_area(lon, lat):
    area = shapely.box(lon - 0.2, lat - 0.2, lon + 0.2, lat + 0.2)
    squares = squares_over(area, 5000)
    for square in squares.geometry:
        size, perimeter = WGS84.geometry_area_perimeter(square)
        assert (abs(size), perimeter) == pytest.approx((25e6, 20e3), rel=1e-3)
    assert squares["site"].is_unique
    assert squares.union_all().covers(area)
    assert squares.union_all().area == pytest.approx(shapely.area(squares.geometry.values).sum())


@pytest.mark.parametrize(("lon", "lat"), [(-16, 28), (180, -17), (20, 71)])
def test_buffers_are_in_metres_anywhere(lon, lat):
    plane = LocalPlane((lon - 2, lat - 1, lon + 1, lat + 1))
    ring = shapely.get_coordinates(plane.buffer(shapely.Point(lon, lat), 200))
    assert [WGS84.inv(lon, lat, *point)[2] for point in ring] == pytest.approx(
        [200] * len(ring), rel=1e-3
    )
    assert np.ptp(ring[:, 0]) < 1


def test_contours_and_ranges_on_a_cone():
    axis = np.linspace(-1, 1, 401)
    chart = Chart(axis, axis, 250 * np.hypot(*np.meshgrid(axis, axis)))
    assert Contours(chart).between(20, 200).area == pytest.approx(
        np.pi * (0.8**2 - 0.08**2), rel=1e-3
    )
    assert depth_range(chart, shapely.box(-0.1, -0.1, 0.3, 0.4)) == pytest.approx(
        (0, 125), abs=1e-6
    )


def test_where_regions_overlap_the_nearer_coast_wins():
    regions = layer([shapely.box(0, 0, 6, 1), shapely.box(1.5, 0, 9, 1)], {"island": ["a", "b"]})
    land = shapely.MultiPolygon([shapely.box(1, 0.2, 2, 0.8), shapely.box(5, 0.2, 8, 0.8)])
    coasts = layer(coasts_of(regions, land))
    assert [coast.bounds[::2] for coast in coasts.geometry] == [(1, 2), (5, 8)]
    points = shapely.points([0.5, 1.8, 3.4, 3.6, 5.5, 10], [0.5] * 6)
    assert owners(points, regions, coasts).tolist() == ["a", "a", "a", "b", "b", None]
