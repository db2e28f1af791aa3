"""What the atlas's map shows beneath the results."""

import numpy as np
import shapely

from swellsite.atlas import backdrop
from swellsite.core.depth_grid import Bathymetry
from swellsite.store import geopackage
from swellsite.store.provenance import Provenance
from swellsite.store.stored_depths import save_bathymetry

BOX = (-10, 39, -9, 40)


def test_a_study_without_land_borrows_the_coastline_and_marks_where_it_is_cut(tmp_path):
    geopackage.write(tmp_path / "g.gpkg", {"land": geopackage.layer([])}, Provenance())
    found = backdrop.land(tmp_path / "g.gpkg", BOX)
    land = shapely.geometry.shape(found["land"])
    assert found["is_gshhg"]
    assert list(shapely.contains_xy(land, [-9.16, -9.7], [39.36, 39.2])) == [True, False]  # Óbidos
    assert found["known"][:3] == [-540, 39, -9]


def test_the_contours_of_a_plane_slope_lie_at_their_depths(tmp_path):
    lon, lat = np.linspace(-10, -9, 21), np.linspace(39, 40, 11)
    grid = Bathymetry(lon, lat, np.tile(160 * (-9 - lon), (11, 1)))
    save_bathymetry(tmp_path / "b.nc", grid, Provenance())
    found = backdrop.depth_contours([tmp_path / "b.nc"], BOX)
    lines = {metres: shapely.geometry.shape(drawn).bounds[::2] for metres, drawn in found}
    assert lines == {50: (-9.3125, -9.3125), 100: (-9.625, -9.625)}


def test_a_restrictions_names_follow_its_shapes_as_they_are_cut_to_the_map(tmp_path):
    shapes = [shapely.box(5, 5, 6, 6), shapely.LineString([(-9.8, 39.5), (-9.5, 41), (-9.2, 39.5)])]
    layers = {"named": {"name": ["Elsewhere", "Cable"]}, "unnamed": None}
    for name, columns in layers.items():
        features = {"features": geopackage.layer(shapes, columns)}
        geopackage.write(tmp_path / f"{name}.gpkg", features, Provenance())
    found = backdrop.restrictions([tmp_path / f"{name}.gpkg" for name in layers], {}, BOX)
    assert [own["features"]["names"] for own in found.values()] == [["Cable"] * 2, [""] * 2]
