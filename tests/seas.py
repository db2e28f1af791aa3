"""Made-up farms in an open sea on the equator, as the plan is given them."""

import numpy as np
import pandas as pd
import shapely

from swellsite.plan.candidates import Candidates
from swellsite.plan.responses import Responses, output_by_class, waves_by_class
from swellsite.power.sea_states import Series
from swellsite.study.settings.device import DeviceCost, Layout, Planned
from swellsite.study.settings.method import Method
from swellsite.wec.cost import Prices
from swellsite.wec.device import Device
from swellsite.wec.performance import CaptureWidth
from swellsite.wec.yields import power_series

METRES = np.array([111_319.49, 110_574.28])  # in a degree of longitude and of latitude


def record(hs, te=10, direction=270, tp=None):
    waves = np.broadcast_arrays(*np.atleast_1d(hs, te, te if tp is None else tp, direction))
    steps = np.zeros(len(waves[0]), int)
    named = dict(zip(("hs", "te", "tp", "direction"), np.array(waves, "f4"), strict=True))
    return Series(named, steps + 1.0, steps, steps, steps)


def absorber(width_m, rated_kw=1e9):
    """It yields this width of deep-water wave front."""
    width = CaptureWidth(width_m, rated_kw, [0, 99], False, Method().physics)
    return Device(rated_kw, width, True, False)


def farm(site, wec, east, north, rows, columns, spacing, facing=270, island="a", height=1.0):
    """Rows a spacing apart, the first of them centred so many metres east and north."""
    down, across = np.indices((rows, columns)).reshape(2, -1) * spacing
    across = across - across.mean()
    sine, cosine = np.sin(np.radians(facing)), np.cos(np.radians(facing))
    xy = np.column_stack(
        [east + across * cosine - down * sine, north - across * sine - down * cosine]
    )
    return {
        "site": site,
        "wec": wec,
        "island": island,
        "height": height,
        "spacing": spacing,
        "n_devices": len(xy),
        "direction_mean": float(facing),
        "geometry": shapely.multipoints(xy / METRES),
    }


def candidates(farms, devices, waves, method=None, classes=None, land=None, costs=None):
    """A site has the waves times its `height`. Farms within 500 m exclude each other."""
    method = method or Method()
    classes = np.zeros(len(waves.hours), int) if classes is None else classes
    table = pd.DataFrame(farms).rename_axis("option").reset_index()
    heights = table.groupby("site", sort=False)["height"].first()
    own = {
        site: Series(
            waves.waves | {"hs": waves.waves["hs"] * np.float32(height)},
            *[*vars(waves).values()][1:],
        )
        for site, height in heights.items()
    }
    sea = np.array([waves_by_class(s, classes, np.nan, method.physics) for s in own.values()], "f4")
    output = [
        [output_by_class(s, classes, d, np.nan) for d in devices.values()] for s in own.values()
    ]
    by_site = sea[..., 0], sea[..., 1], sea[..., 2:], np.array(output, "f4")
    responses = Responses(list(own), list(devices), *by_site, classes)
    kw = np.array([power_series(devices[f.wec], own[f.site])[1].mean() for f in table.itertuples()])
    rated = [devices[wec].rated_kw for wec in table["wec"]]
    table = table.assign(
        scale="farm",
        generator="rated",
        aep=8.766 * kw * table["n_devices"],
        capacity_factor=kw / rated,
        rated_power=rated,
        rated_power_nominal=rated,
        depth_m=70,
        depth_mean=70,
        coast_km=5,
        accessibility=0.19,
        sheltered=0,
        estimated=True,
    )
    outlines = table[["island", "option"]].assign(geometry=shapely.convex_hull(table["geometry"]))
    closed = outlines.assign(geometry=shapely.buffer(outlines["geometry"], 500 / METRES[0]))
    layouts = {
        wec: Planned(depth_m=[20, 200], layout=Layout(spacing_m=spacing), efficiency=0.8)
        for wec, spacing in zip(table["wec"], table["spacing"].tolist(), strict=True)
    }
    prices = Prices(dict.fromkeys(devices, DeviceCost()) | (costs or {}), method.cost)
    land = land or shapely.Polygon()
    return Candidates.of(table, [outlines, closed], responses, land, layouts, prices, method)


def points(*places):
    """Demand points from their metres east and north, and their GWh."""
    east, north, gwh = np.array(places, float).T
    return pd.DataFrame(
        {
            "name": [f"point {number}" for number in range(len(gwh))],
            "lon": east / METRES[0],
            "lat": north / METRES[1],
            "demand_gwh": gwh,
            "net_demand_gwh": gwh,
        }
    )


def crossings(ends, at, degrees):
    """By point, direction and row: whether the line up-wave from the point crosses the row."""
    way = np.column_stack([np.sin(np.radians(degrees)), np.cos(np.radians(degrees))])[:, None]
    start, along = ends[:, :2] - at[:, None, None], ends[:, 2:] - ends[:, :2]

    def cross(a, b):
        return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]

    with np.errstate(divide="ignore", invalid="ignore"):
        ahead, part = (cross(start, other) / cross(way, along) for other in (along, way))
    return (ahead > 1) & (part >= 0) & (part <= 1)


def spread_about(mean, degrees, spread):
    """The cos^2s spreading at even directions, summing to 1 along the last axis."""
    weights = np.abs(np.cos(np.radians(degrees - mean) / 2)) ** (4 / np.radians(spread) ** 2 - 2)
    return weights / weights.sum(axis=-1, keepdims=True)
