"""Gaps, steps, thresholds and other edges of the indicators."""

import numpy as np
import pandas as pd
import pytest

from harness import Stages
from made_up import hindcast, save, years
from swellsite.kpis.extremes import Storms, storm_peaks
from swellsite.kpis.windows import weather_windows

K = 1025 * 9.81**2 / (64 * np.pi) / 1000  # kW/m in deep water for Hs = 1 m and Te = 1 s
DAYS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])


def at_one_cell(folder, times, **variables):
    path = save(hindcast(times, **variables), folder / "waves.nc")
    return Stages(folder, [path]).resource.isel(cell=0)


def assert_values(found, **expected):
    for name, value in expected.items():
        assert found[name].values == pytest.approx(value, rel=1e-6, abs=1e-7, nan_ok=True), name


def test_a_seasonal_gap_does_not_bias_the_annual_mean(tmp_path):
    times = years(2001, 2004)
    hs = np.where(times.month <= 6, 2.0, 1.0)
    hs[(times.year == 2002) & (times.month <= 6)] = np.nan
    found = at_one_cell(tmp_path, times, swh=hs, mwp=10)
    expected = 10 * K * np.average([4] * 6 + [1] * 6, weights=DAYS)
    assert_values(found, power_annual=expected, coverage=1 - 181 / 1461, complete_years=3)
    assert found["power_mean"] < 0.95 * expected
    assert np.isnan(found["power_yearly"].values).tolist() == [False, True, False, False]


def test_a_short_record_gives_what_it_can_and_says_why(tmp_path, caplog):
    found = at_one_cell(tmp_path, years(2001, 2001)[:400], VHM0=2, VTPK=10)
    assert_values(found, power_mean=K * 4 * 9, power_annual=np.nan, hs100=np.nan, rp=np.nan)
    for reason in (
        "a calendar month has no data",
        "no wave direction",
        "distinct storms",
        "deep water",
    ):
        assert reason in caplog.text


def test_a_sea_state_weighs_as_its_step_and_never_as_a_gap(tmp_path):
    coarse = pd.date_range("2001-01-01", periods=100, freq="3h")
    fine = pd.date_range("2001-01-13 12:00", periods=400, freq="h").delete(slice(100, 200))
    found = at_one_cell(tmp_path, coarse.append(fine), swh=[1] * 100 + [3] * 300, mwp=8)
    assert_values(found, hs_mean=2, coverage=600 / 700)


@pytest.mark.parametrize("scale", [np.float32(0.01), 0.009999999776482582, 0.001, None])
def test_values_on_a_threshold_stay_there_through_packing(tmp_path, scale):
    times = years(2001, 2001)
    waves = hindcast(times, lon=[0, 1, 2, 3], VHM0=np.array([[[0.5, 1.5, 4, 2.25]]]), VTM10=8.25)
    packing = (
        {"dtype": "i2", "scale_factor": scale, "_FillValue": -32767} if scale else {"dtype": "f4"}
    )
    stages = Stages(
        tmp_path, [save(waves, tmp_path / "w.nc", encoding=dict.fromkeys(waves, packing))]
    )
    assert_values(stages.resource, availability=[0, 1, 0, 1], accessibility=[1, 0, 0, 0])
    assert stages.resource["lww"].values.tolist() == [365, 0, 0, 0]
    assert stages.yields("pelamis_750")["aep"][3] == pytest.approx(230 * 8.766)  # 2.5 m and 8.5 s


def test_windows_end_at_a_rough_or_missing_day():
    days = [1, 1, 1, 2, 1, 1, np.nan, 1, 1, 1, 1, 1, 1.5, 1, 1]
    found = weather_windows(np.array([days, [2] * 15, [np.nan] * 15], "f4").T, 1.5, [3])
    expected = [[2 * 365.25 / 14, 0, np.nan], [4, 0, np.nan], [3, 15, np.nan]]
    assert np.array(found)[:, 0] == pytest.approx(np.array(expected), nan_ok=True)


def test_no_window_runs_across_a_missing_year(tmp_path):
    found = at_one_cell(tmp_path, years(2001, 2001).append(years(2003, 2003)), swh=1, mwp=8)
    assert_values(found, lww=365, coverage=2 / 3)


def test_a_storm_ends_after_three_whole_calm_days():
    series = np.array([5, 1, 1, 6, 1, 1, 1, 7, 4, 1, 1, 1, 4])
    assert storm_peaks(series[None], np.array([4]), 3).tolist() == [[6, 7]]


def test_too_few_storms_give_no_return_height(method):
    daily = np.ones((1000, 2))
    daily[:190:10, 0], daily[:200:10, 1] = np.linspace(2, 5, 19), np.linspace(2, 5, 20)
    storms = Storms(daily, method.extremes)
    assert storms.number.tolist() == [19, 20]
    assert storms.threshold.tolist() == [1, 1]
    assert np.isnan(storms.return_height(100)).tolist() == [True, False]
