"""Shading against SWAN's obstacles, and against a plain version that goes hour by hour."""

import numpy as np
import pytest
import xarray as xr

import seas
from harness import Stages
from swellsite.plan.device_rows import Rows
from swellsite.plan.sea_classes import classes_of
from swellsite.plan.shadows import energy_reaching_rows, spreading
from swellsite.power.sea_states import SeaStates
from swellsite.study.catalogue import load_devices
from swellsite.wec.device import build_device

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("case", range(3))
def test_swans_three_rows(data, case):
    """At nodes 600 m apart for 30 km down-wave, and no nearer than 1 km to a row."""
    swan = xr.load_dataset(data / "nearshore/swan/farm_rows.nc").isel(case=case)
    nodes = swan.hs.sel(x=slice(0, None, 3), y=slice(-6000, 6000, 3)).to_dataframe().reset_index()
    walls = np.array([[x, -2100, x, 2100.0] for x in (100, 5100, 10_100)])
    nodes = nodes[np.abs(nodes.x.to_numpy()[:, None] - walls[:, 0]).min(axis=1) > 1000]
    probes = nodes[["x", "y", "x", "y"]].to_numpy() + np.array([0, -100, 0, 100])
    waves, met = spreading(swan.dir0.values[None], 90, swan.spread0.item())[..., None], []
    for some in np.array_split(probes, 6):  # as many rows as a small plan has
        count = len(walls) + len(some)
        rows = Rows(np.arange(count), np.concatenate([walls, some]), *np.ones((2, count), int))
        passes = np.append([0.7] * 3, np.ones(len(some)))[:, None]
        given = np.full(count, 270), waves.repeat(count, axis=0), np.empty((0, 4))
        met += list(energy_reaching_rows(rows, passes, *given)[0, 3:, 0])
    assert nodes.hs.min() ** 2 < 0.7
    assert np.abs(met - nodes.hs**2).max() < 0.03


@pytest.mark.parametrize(
    ("wec", "columns", "spacing"), [("wave_dragon_7000", 6, 810), ("pelamis_750", 16, 300)]
)
def test_classes_of_sea_state_cost_under_two_percent(data, tmp_path, method, wec, columns, spacing):
    """Six farms of two rows stand one behind another off Portugal, through a year of ERA5."""
    stages = Stages(
        tmp_path, sorted(data.glob("portugal/era5/*.nc"))[-1:], bbox=[-10.5, 38, -9.5, 41]
    )
    states = SeaStates(stages.states)
    (waves,) = states.series(states.cells[-2:-1], ["hs", "te", "tp", "direction"])
    device = build_device(load_devices([wec], "test")[wec], method)
    farms = [
        seas.farm(f"s{k}", wec, 4330 * k, -2500 * k, 2, columns, spacing, 300) for k in range(6)
    ]
    candidates = seas.candidates(
        farms, {wec: device}, waves, classes=classes_of(states, states.cells)
    )
    counts = np.full(6, 2 * columns)
    found = candidates.sea.shade(np.arange(6), counts)

    hs, te, tp, direction = (
        waves.waves[name].astype(float) for name in ("hs", "te", "tp", "direction")
    )
    degrees = np.arange(1.0, 360, 2)
    spread, ends = seas.spread_about(direction[:, None], degrees, 30), found.rows.ends
    passes, kw = np.ones((len(ends), len(hs))), []
    for row, (one, other) in enumerate(ends.reshape(-1, 2, 2)):
        at = one + (np.arange(columns)[:, None] + 0.5) / columns * (other - one)
        through = np.exp(seas.crossings(ends, at, degrees) @ np.log(passes))
        met = np.einsum("pdt,td->pt", through, spread)
        lowered = {
            "hs": (hs * np.sqrt(met)).ravel(),
            "te": np.tile(te, columns),
            "tp": np.tile(tp, columns),
        }
        kw.append(device.performance.power_kw(lowered).reshape(met.shape).sum(axis=0))
        arrives = 1025 * 9.81**2 / (64e3 * np.pi) * hs**2 * te * met.sum(axis=0) * spacing
        passes[row] = (1 - kw[-1] / 0.8 / arrives).clip(1e-9)
    alone = device.performance.power_kw({"hs": hs, "te": te, "tp": tp}).sum() * 2 * columns
    plain = np.reshape(kw, (6, -1)).sum(axis=1) / alone
    assert plain[-1] < 0.95
    assert found.by_farm == pytest.approx(plain, rel=0.02)
