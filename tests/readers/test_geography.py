"""Vector layers and bathymetry in their many forms."""

import gzip
import shutil
import zipfile

import geopandas as gpd
import numpy as np
import pyproj
import pytest
import rasterio
import shapely
import xarray as xr

from made_up import save, vectors
from swellsite.core.errors import InputError
from swellsite.readers.bathymetry import read_bathymetry
from swellsite.readers.options import GridOptions, VectorFile
from swellsite.readers.vectors import read_layer
from swellsite.sites.layers import cleaned_layer
from swellsite.store.geopackage import layer
from swellsite.study.island_file import islands_in

BOX = (-16.5, 27.5, -15.5, 28.5)
RESERVE = shapely.box(-16.2, 28, -16, 28.1).segmentize(0.002)
LAND, NO_LAND = shapely.box(-15.8, 20, -10, 35), shapely.MultiPolygon()


def read(path, box=BOX, **settings):
    return read_layer(VectorFile(path=str(path), **settings), "restrictions.x", box)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:32628", "EPSG:3857", "EPSG:3035", "EPSG:4083"])
@pytest.mark.parametrize("form", ["gpkg", "shp", "geojson", "fgb", "gml", "kml", "zip", "gz"])
def test_any_format_and_crs(tmp_path, form, crs):
    suffix = {"zip": "shp", "gz": "geojson"}.get(form, form)
    (tmp_path / "área protegida").mkdir()
    path = vectors(tmp_path / f"área protegida/a b.{suffix}", [RESERVE], crs, name=["Teno"])
    if form == "zip":
        path = shutil.make_archive(tmp_path / "all", "zip", tmp_path, "área protegida")
    if form == "gz":
        content, path = path.read_bytes(), tmp_path / "a.geojson.gz"
        path.write_bytes(gzip.compress(content))
    assert (read(path).union_all() ^ RESERVE).area < 1e-5 * RESERVE.area


def test_invalid_empty_mixed_and_solid_geometry(tmp_path):
    bow_tie = shapely.Polygon([(-16, 28), (-15.8, 28.2), (-15.8, 28), (-16, 28.2)])
    mixed = shapely.GeometryCollection(
        [shapely.force_3d(RESERVE, 5), shapely.Point(-16.3, 28.3, 0)]
    )
    shapes = [
        bow_tie,
        None,
        shapely.Polygon(),
        mixed,
        shapely.LineString([(-17, 28.4), (-16, 28.4)]),
    ]
    settings = {"path": str(vectors(tmp_path / "a.gpkg", shapes))}
    found = cleaned_layer(VectorFile(**settings), "restrictions.x", layer([shapely.box(*BOX)]))
    assert found.geom_type.value_counts().to_dict() == {"Polygon": 3, "Point": 1, "LineString": 1}
    assert found.union_all().area == pytest.approx(0.02 + RESERVE.area)
    assert not found.has_z.any()


@pytest.mark.parametrize("form", ["split", "0..360", "projected"])
def test_a_layer_across_the_antimeridian(tmp_path, form):
    whole = shapely.box(179.5, -17, 180.5, -16).segmentize(0.01)
    halves = [shapely.box(179.5, -17, 180, -16), shapely.box(-180, -17, -179.5, -16)]
    crs = "EPSG:3460" if form == "projected" else "EPSG:4326"
    path = vectors(tmp_path / "a.gpkg", halves if form == "split" else [whole], crs)
    assert (read(path, (179, -18, 181, -15)).union_all() ^ whole).area < 1e-4


def test_where_layer_member_and_crs_resolve_what_is_in_doubt(tmp_path):
    two = gpd.GeoDataFrame({"species": [2, 7]}, geometry=[RESERVE, LAND], crs=4326)
    for name in ("birds", "habitats"):
        two.to_file(tmp_path / "a.gpkg", layer=name)
    with pytest.raises(
        InputError, match=r"a\.gpkg: set restrictions\.x\.layer to one of birds, habitats"
    ):
        read(tmp_path / "a.gpkg")
    assert read(tmp_path / "a.gpkg", layer="birds", where="species < 5")["species"].tolist() == [2]
    with pytest.raises(InputError, match=r"Check restrictions\.x\.where"):
        read(tmp_path / "a.gpkg", layer="birds", where="specis < 5")

    path = vectors(tmp_path / "b.shp", [RESERVE], "EPSG:32628")
    path.with_suffix(".prj").unlink()
    with pytest.raises(
        InputError, match=r"b\.shp: it has no CRS\. State it as restrictions\.x\.crs"
    ):
        read(path)
    with pytest.raises(InputError, match="which are not degrees"):
        read(path, crs="EPSG:4326")
    assert read(path, crs="EPSG:32628").union_all().area == pytest.approx(RESERVE.area)

    with zipfile.ZipFile(tmp_path / "c.zip", "w") as archive:
        for name in ("one", "two"):
            archive.writestr(f"{name}.geojson", two.to_json())
    with pytest.raises(InputError, match=r"member to one of one\.geojson, two\.geojson"):
        read(tmp_path / "c.zip")
    assert len(read(tmp_path / "c.zip", member="two.geojson")) == 2


def test_metres_in_a_geojson_without_a_crs_are_not_taken_for_degrees(tmp_path):
    metres = gpd.GeoSeries([RESERVE], crs=4326).to_crs(32628).iloc[0]
    (tmp_path / "a.geojson").write_text(shapely.to_geojson(metres))
    with pytest.raises(InputError, match="which are not degrees"):
        read(tmp_path / "a.geojson")


def test_a_layer_that_misses_the_study_is_named(tmp_path, caplog):
    settings = {"path": str(vectors(tmp_path / "far.gpkg", [shapely.box(28, -16, 29, -15)]))}
    assert cleaned_layer(VectorFile(**settings), "restrictions.x", layer([shapely.box(*BOX)])).empty
    assert "far.gpkg: no feature of restrictions.x lies in any island" in caplog.text


def test_islands_from_a_polygon_file(tmp_path):
    shapes = [RESERVE, LAND, shapely.box(0, 0, 1, 1)]
    path = vectors(
        tmp_path / "i.gpkg", shapes, NAME=["São Jorge", "b", "b"], demand_gwh=[None, 5, 5]
    )
    islands = islands_in(str(path))
    assert {name: island.demand_gwh for name, island in islands.items()} == {
        "São Jorge": None,
        "b": 5,
    }
    assert shapely.from_wkt(islands["b"].wkt).area == pytest.approx(LAND.area + 1)


def true_depth(lon, lat):
    return -1000 * (lon + 15.8) * (1 + (lat - 28) / 10)


def geotiff(path, values, transform, crs, **options):
    height, width = values.shape
    with rasterio.open(
        path, "w", "GTiff", width, height, 1, crs, transform, values.dtype, **options
    ) as file:
        file.write(values, 1)
    return str(path)


@pytest.mark.parametrize("seed", range(24))
def test_any_form_of_bathymetry_gives_the_same_depths(tmp_path, seed):
    random = np.random.default_rng(seed)
    sign, blank_land, turn = random.choice([1, -1]), random.random() < 0.5, 360 * random.integers(2)
    lon, lat = np.meshgrid(np.arange(-17, -15, 0.02), np.arange(29, 27, -0.02))
    transform, crs = rasterio.transform.from_origin(turn - 17.01, 29.01, 0.02, 0.02), "EPSG:4326"
    if seed % 3 == 0:
        x, y = np.meshgrid(np.arange(300e3, 500e3, 2e3), np.arange(3200e3, 3000e3, -2e3))
        lon, lat = pyproj.Transformer.from_crs(32628, 4326, always_xy=True).transform(x, y)
        transform, crs = rasterio.transform.from_origin(299e3, 3201e3, 2e3, 2e3), "EPSG:32628"
    values = sign * true_depth(lon, lat).astype("f4")
    values[blank_land & (lon > -15.79)] = np.nan
    if seed % 3 == 2:
        name = random.choice(["Band1", "z", "depth" if sign > 0 else "elevation"])
        x, y = [("lon", "lat"), ("x", "y"), ("longitude", "latitude")][random.integers(3)]
        bathymetry = xr.Dataset({name: ((y, x), values)}, {x: lon[0] + turn, y: lat[:, 0]})
        bathymetry = bathymetry.transpose(*random.permutation([x, y])).isel(
            {y: slice(None, None, random.choice([1, -1]))}
        )
        packed = {"dtype": "i2", "scale_factor": 0.1, "_FillValue": -32767}
        path = save(bathymetry, tmp_path / "depths.grd", encoding={name: packed})
    else:
        path = geotiff(
            tmp_path / "depths.tif",
            np.nan_to_num(values, nan=-32767),
            transform,
            crs,
            nodata=-32767,
        )
    bathymetry = read_bathymetry([path], path, GridOptions(), BOX, LAND)
    lon, lat = random.uniform([-16.5, 27.5], [-15.86, 28.5], (50, 2)).T
    assert bathymetry.at(lon, lat) == pytest.approx(true_depth(lon, lat), abs=0.5)
    assert bathymetry.at(np.array(-15.6), np.array(28.0)) <= 0


def test_bathymetry_in_doubt_or_elsewhere_is_named(tmp_path):
    values = true_depth(*np.meshgrid(np.arange(-17, -15, 0.1), np.arange(29, 27, -0.1)))
    transform = rasterio.transform.from_origin(-17.05, 29.05, 0.1, 0.1)
    path = geotiff(tmp_path / "c.tif", values, transform, "EPSG:4326")
    with pytest.raises(InputError, match=r"c\.tif: it is unclear .* Set bathymetry\.positive"):
        read_bathymetry([path], path, GridOptions(), BOX, NO_LAND)
    bathymetry = read_bathymetry([path], path, GridOptions(positive="down"), BOX, NO_LAND)
    assert bathymetry.at(np.array(-16.0), np.array(28.0)) == pytest.approx(200)
    with pytest.raises(InputError, match=r"c\.tif: it has no depths in the study area"):
        read_bathymetry([path], path, GridOptions(), (0, 0, 1, 1), NO_LAND)

    path = geotiff(tmp_path / "d.tif", values, transform, None)
    with pytest.raises(InputError, match=r"d\.tif: it has no CRS"):
        read_bathymetry([path], path, GridOptions(), BOX, LAND)
    stated = read_bathymetry([path], path, GridOptions(crs="EPSG:4326"), BOX, LAND)
    assert stated.depth.tolist() == bathymetry.depth.tolist()


@pytest.mark.parametrize("field", ["name", "SITENAME", "Nombre"])
def test_each_part_of_a_restriction_keeps_its_features_name(tmp_path, field):
    two = shapely.MultiPoint([(-16.6, 28.4), (-16.5, 28.4)])
    features = layer([two, RESERVE], {"code": [7, 8], field: [" Bajo de Gando", None]})
    features.to_file(tmp_path / "a.gpkg")
    settings = VectorFile(path=str(tmp_path / "a.gpkg"))
    found = cleaned_layer(settings, "restrictions.x", layer([shapely.box(*BOX)]))
    assert list(found["name"]) == ["Bajo de Gando", "Bajo de Gando", ""]
