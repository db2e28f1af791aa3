"""Made-up inputs whose answers can be worked out by hand."""

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
import xarray as xr


def hindcast(times, lon=(0.0,), lat=(0.0,), **variables):
    """A grid. A variable may be a number, a series, or a whole array."""
    shape = (len(times), len(lat), len(lon))

    def spread(values):
        values = np.asarray(values, float)
        return np.broadcast_to(values[:, None, None] if values.ndim == 1 else values, shape).copy()

    return xr.Dataset(
        {name: (("time", "latitude", "longitude"), spread(v)) for name, v in variables.items()},
        {"time": times, "latitude": np.array(lat, float), "longitude": np.array(lon, float)},
    )


def save(dataset, path, **options):
    dataset.to_netcdf(path, **options)
    return path


def years(first, last, step="3h"):
    return pd.date_range(f"{first}-01-01", f"{last + 1}-01-01", freq=step, inclusive="left")


def stormy(times, lon, lat, seed=0):
    """Seasonal waves with storms, rounded to two decimals, under Copernicus' names."""
    random = np.random.default_rng(seed)
    shape = (len(times), len(lat), len(lon))
    storms = np.convolve(random.standard_normal(len(times) + 7), np.ones(8) / 8**0.5, "valid")
    winter = np.cos(2 * np.pi * np.asarray(times.day_of_year) / 365)
    level = np.exp(0.45 + 0.3 * winter + 0.35 * storms)[:, None, None]
    hs = level * random.uniform(0.7, 1.2, shape[1:]) * random.uniform(0.95, 1.05, shape)
    te = 5 + 1.2 * hs.clip(max=5) + random.uniform(0, 3, shape)
    tp = te * random.uniform(1.05, 1.3, shape)
    direction = random.normal(280, 30, shape) % 360
    return hindcast(times, lon, lat, VHM0=hs, VTM10=te, VTPK=tp, VPED=direction).round(2)


def vectors(path, shapes, crs="EPSG:4326", **columns):
    gpd.GeoDataFrame(columns, geometry=list(shapes), crs="EPSG:4326").to_crs(crs).to_file(path)
    return path


def coast(folder):
    """A study of a straight coast along 10°W. The sea deepens by 1,000 m a degree westwards."""
    lon, lat = np.arange(-10.5, -9.7, 0.25), np.arange(40, 40.6, 0.25)
    for year in (2001, 2002, 2003):
        waves = stormy(years(year, year, "6h"), lon, lat, year)
        save(waves.where(waves.longitude < -9.9), folder / f"waves_{year}.nc")
    lon, lat = np.arange(-10.7, -9.5, 0.05), np.arange(39.8, 40.8, 0.05)
    height = np.broadcast_to(1000 * (lon + 10), (len(lat), len(lon)))
    bathymetry = xr.Dataset({"elevation": (("lat", "lon"), height)}, {"lat": lat, "lon": lon})
    save(bathymetry, folder / "bathymetry.nc")
    vectors(folder / "land.geojson", [shapely.box(-10, 39, -9, 42)])
    vectors(folder / "reserve.gpkg", [shapely.box(-10.1, 40.3, -9.9, 40.4)], name=["Marine Park"])
    vectors(
        folder / "cable.gpkg", [shapely.LineString([(-10.4, 40.1), (-9.9, 40.1)])], "EPSG:32629"
    )
    (folder / "towns.csv").write_text(
        "name,lon,lat,population\nCapital,-9.95,40.45,379925\nVillage,-9.95,40.3,1000\n"
        "Port,-9.95,40.05,50000\nInland,-8,40,9\n"
    )
    (folder / "substations.csv").write_text("name,lon,lat\nA,-9.9,40.4\nB,-9.9,40.1\n")
    (folder / "plants.csv").write_text("name,lon,lat,energy_gwh\nWind,-9.96,40.3,104.121\n")
    return {
        "name": "coast",
        "waves": {"source": "files", "paths": ["waves_*.nc"]},
        "land": {"path": "land.geojson"},
        "bathymetry": {"path": "bathymetry.nc"},
        "islands": {
            "north": {"bbox": [-10.4, 40.25, -9.8, 40.5], "demand_gwh": 1000},
            "Ilha do Sul": {"bbox": [-10.4, 40.0, -9.8, 40.25], "demand_gwh": 100000},
        },
        "wecs": ["pelamis_750", "wavepiston_24"],
        "restrictions": {
            "reserve": {"path": "reserve.gpkg"},
            "cable": {"path": "cable.gpkg", "buffer_m": 200},
        },
        "restriction_scenarios": {"strict": ["reserve", "cable"], "flexible": ["cable"]},
        "demand": {
            "communities": "towns.csv",
            "substations": "substations.csv",
            "renewables": "plants.csv",
        },
    }


def small_coast(folder):
    """One island of `coast`, with one of everything that brings a rule or a result of its own."""
    study = coast(folder)
    vectors(folder / "waters.gpkg", [shapely.box(-10.3, 40, -9.9, 41)])
    buoy = stormy(years(2001, 2001, "6h"), [0], [0]).squeeze(drop=True)
    buoy.to_dataframe().to_csv(folder / "buoy.csv")
    return study | {
        "islands": {"north": study["islands"]["north"]},
        "wecs": ["pelamis_750"],
        "restriction_scenarios": {"strict": ["reserve", "cable"]},
        "allowed_areas": {"waters": {"path": "waters.gpkg"}},
        "buoys": [{"name": "buoy", "paths": ["buoy.csv"], "lon": -10.2, "lat": 40.3}],
    }
