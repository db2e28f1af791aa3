"""Cells, squares and islands."""

import numpy as np
import pytest
import shapely

from swellsite.core.depth_grid import Bathymetry
from swellsite.core.geodesy import WGS84
from swellsite.sites.depth import Contours, depth_range
from swellsite.sites.islands import coasts_of, owners
from swellsite.sites.squares import squares_over
from swellsite.store.geopackage import layer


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


def test_contours_and_ranges_on_a_cone():
    axis = np.linspace(-1, 1, 401)
    bathymetry = Bathymetry(axis, axis, 250 * np.hypot(*np.meshgrid(axis, axis)))
    assert Contours(bathymetry).between(20, 200).area == pytest.approx(
        np.pi * (0.8**2 - 0.08**2), rel=1e-3
    )
    assert depth_range(bathymetry, shapely.box(-0.1, -0.1, 0.3, 0.4)) == pytest.approx(
        (0, 125), abs=1e-6
    )


def test_where_regions_overlap_the_nearer_coast_wins():
    regions = layer([shapely.box(0, 0, 6, 1), shapely.box(1.5, 0, 9, 1)], {"island": ["a", "b"]})
    land = shapely.MultiPolygon([shapely.box(1, 0.2, 2, 0.8), shapely.box(5, 0.2, 8, 0.8)])
    coasts = layer(coasts_of(regions, land))
    assert [coast.bounds[::2] for coast in coasts.geometry] == [(1, 2), (5, 8)]
    points = shapely.points([0.5, 1.8, 3.4, 3.6, 5.5, 10], [0.5] * 6)
    assert owners(points, regions, coasts).tolist() == ["a", "a", "a", "b", "b", None]


@pytest.mark.parametrize("names", ["ab", "ba"])
def test_a_tie_between_regions_goes_by_name_and_not_by_order(names):
    regions = layer([shapely.box(0, 0, 1, 1)] * 2, {"island": list(names)})
    coasts = layer(coasts_of(regions, shapely.box(0.5, -1, 2, 2)))
    assert owners(shapely.points([0.2], [0.5]), regions, coasts).tolist() == ["a"]
