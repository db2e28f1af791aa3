"""Every indicator, on series whose answers are known by construction."""

import numpy as np
import pytest

from harness import Stages
from made_up import hindcast, save, stormy, years
from swellsite.classify import study_wide
from swellsite.kpis.indicators import INDICATORS
from swellsite.study.settings.method import Method

K = 1025 * 9.81**2 / (64 * np.pi) / 1000  # kW/m in deep water for Hs = 1 m and Te = 1 s
DAYS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
SEASONS = np.roll(range(12), 1).reshape(4, 3)
NAN = np.nan


def two_alternating_sea_states():
    times = years(2001, 2001)
    pairs = {"swh": (0.25, 3), "mwp": (6, 10), "pp1d": (8, 12), "mwd": (350, 30)}
    low, high = K * 0.25**2 * 6, K * 9 * 10
    mean, rp = (low + high) / 2, np.cos(np.radians(20))
    expected = {
        "depth": 6000,
        "hs_depth_limit": 4000,
        "coverage": 1,
        "complete_years": 1,
        "power_mean": mean,
        "power_deep": mean,
        "resource_class": 3,
        "cov": (high - low) / (high + low),
        "cov_inverse": (high + low) / (high - low),
        "cov_hs": 2.75 / 3.25,
        "cov_hs_inverse": 3.25 / 2.75,
        "cov_tp": 0.2,
        "cov_tp_inverse": 5,
        "wedi": mean / high,
        "hmax": 1.86 * 3,
        "wei": 1.625 / 2**0.5 / (1.86 * 3),
        "wapedi": 10 / 12,
        "si_wave": (2 * 0.5 + 0.5 + 1) / 4,
        "direction_mean": 10,
        "rp": rp,
        "rp_monthly": [rp] * 12,
        "rp_seasonal": [rp] * 4,
        "rp_yearly": [rp],
        "availability": 0.5,
        "accessibility": 0.5,
        "hs_mean": 1.625,
        "hs_max": 3,
        "hs_std": 1.375,
        "hs_p95": 3,
        "hs_over_2m": 0.5,
        "hs_rough": 3.6,
        "te_mean": 8,
        "exploitable_hours": 4383,
        "energy_exploitable": mean * 4383,
        "energy_annual": mean * 8766,
        "energy_total": mean * 8760,
        "twpvi": (high - low) * 8766 / 8760,
        "avi": NAN,
    }
    return times, {n: np.resize(pair, len(times)) for n, pair in pairs.items()}, 6000, expected


def seasons_and_a_trend():
    times = years(2001, 2003)
    by_year = np.array([4, 4, 10])  # a line of slope 3 misses these by 1, -2 and 1
    te = times.month + by_year[times.year - 2001]
    monthly = K * (np.arange(1, 13) + 6)
    annual, plain = np.average(monthly, weights=DAYS), K * np.mean(te)
    seasons = [np.average(monthly[months], weights=DAYS[months]) for months in SEASONS]
    mvi = 11 * K / annual
    expected = {
        "power_monthly": monthly,
        "power_seasonal": seasons,
        "power_yearly": plain + K * (by_year - 6),
        "power_annual": annual,
        "mvi": mvi,
        "svi": np.ptp(seasons) / annual,
        "avi": 6 * K / annual,
        "ts": 11 * K / plain,
        "roc": 3 * K,
        "rc": 3 * K,
        "ti": 2**0.5 * K / plain,
        "ohi": annual / mvi,
        "sip": np.cos(1) / mvi,
        "hmax": 2.5,
        "wei": 1 / 2**0.5 / 2.5,
        "direction_mean_monthly": 90 + 40 * np.repeat([0, 1, 2, 3, 0], [2, 3, 3, 3, 1]),
        "direction_mean_seasonal": [90, 130, 170, 210],
    }
    direction = 90 + 40 * (times.month % 12 // 3) + 5 * (times.year - 2002)
    return times, {"swh": 1, "mwp": te, "hmax": 2.5, "mwd": direction}, NAN, expected


def a_turning_direction_and_a_ramp_of_heights():
    times = years(2001, 2003)[:-1000]
    variables = {
        "swh": np.linspace(0.2, 5.2, len(times)),
        "mwp": 8,
        "mwd": 10 * (times.year - 2000),
    }
    return (
        times,
        variables,
        NAN,
        {"direction_mean_yearly": [10, 20, NAN], "hs_p95": pytest.approx(4.95, abs=0.002)},
    )


def calm_spells():
    times = years(2001, 2004, "24h")
    hs = np.full(len(times), 2.0)
    for start, length in ((10, 1), (20, 2), (30, 3), (40, 5), (100, 200)):
        hs[start : start + length] = 1
    number, inside = np.array([5, 4, 3, 2, 2, 1, 1]), np.array([211, 210, 208, 205, 205, 200, 200])
    by_days = {"nww": number / 4, "lww": inside / number, "wwp": (1461 - inside) / number}
    expected = {f"{n}_by_days": v for n, v in by_days.items()} | {
        n: v[2] for n, v in by_days.items()
    }
    return times, {"swh": hs, "mwp": 8}, NAN, expected | {"sheltered": 1}


def storms_of_two_sizes():
    """Forty storms, 1 or 3 m above a flat sea. Both fits of such a sample have closed forms."""
    times = years(2001, 2004, "24h")
    hs = np.ones(len(times))
    hs[:400:20], hs[10:400:20] = 2, 4
    shape = 2 * 1.1996786403 / np.log(3)  # the root of x tanh x = 1
    scale = ((1 + 3**shape) / 2) ** (1 / shape)
    weibull_aic = 4 - 80 * (np.log(shape / scale**shape) + (shape - 1) * np.log(3) / 2 - 1)
    expected = {
        "storm_threshold": 1,
        "storm_count": 40,
        "peak_ratio": 40 / (1461 * 24),
        "storm_fit": 2,
        "storm_aic": {0: weibull_aic, 2: 2 + 80 * (np.log(2) + 1)},
        "hs_design": 1 + 2 * (np.log(3) + 1),
    }
    for period in (30, 100):
        reduced = np.log(10 * period)
        factor = np.exp(1.644854 * np.sqrt((1 + reduced**-2) / 40))
        expected |= {
            f"hs{period}": 1 + 2 * reduced,
            f"hs{period}_lower": 1 + 2 * reduced / factor,
            f"hs{period}_upper": 1 + 2 * reduced * factor,
            f"hs{period}_capped": min(14, 1 + 2 * reduced),
            f"hs{period}_by_fit": {0: 1 + scale * reduced ** (1 / shape), 2: 1 + 2 * reduced},
        }
    return times, {"swh": hs, "mwp": 8}, 21, expected


CASES = [
    two_alternating_sea_states,
    seasons_and_a_trend,
    a_turning_direction_and_a_ramp_of_heights,
    calm_spells,
    storms_of_two_sizes,
]


@pytest.mark.parametrize("case", CASES)
def test_indicators_of_one_cell(tmp_path, method, case):
    times, variables, depth, expected = case()
    method.extremes.distribution = "exponential"
    path = save(hindcast(times, **variables), tmp_path / "waves.nc")
    found = Stages(tmp_path, [path], depth, method).resource.isel(cell=0)
    for name, value in expected.items():
        values = found[name].values
        if isinstance(value, dict):
            values, value = values[list(value)], list(value.values())
        close = value if hasattr(value, "expected") else pytest.approx(value, rel=2e-6, nan_ok=True)
        assert values == close, name


# Two cells: each of the nine, with its classes by the published edges.
CLASSIFIED_INDICATORS = {
    "sip": ([0.5, 0.25], [7, 4]),
    "wedi": ([0.03, 0.06], [3, 7]),
    "wapedi": ([0.5, 0.4], [8, 5]),
    "rp": ([0.95, 0.45], [10, 5]),
    "hs100": ([10, 5], [2, 8]),
    "availability": ([0.85, 0.85], [9, 9]),
    "nww": ([11, 21], [3, 7]),
    "lww": ([6, 40], [3, 6]),
    "wwp": ([40, 8], [5, 9]),
}
SHARES = np.array([np.divide(ranks, max(ranks)) for _, ranks in CLASSIFIED_INDICATORS.values()])
WEIGHTED = (2.5 * SHARES[0] + SHARES[:6].sum(axis=0) + [0.6, 1]) / 9.5
LEAD = np.append(SHARES[:6, 0] - SHARES[:6, 1], -0.4) * [3.5, 1, 1, 1, 1, 1, 1]
LEADS = np.mean(np.random.default_rng(0).uniform(0.5, 1.5, (100_000, 7)) @ LEAD > 0)
STUDY_WIDE = {f"class_{name}": ranks for name, (_, ranks) in CLASSIFIED_INDICATORS.items()} | {
    "class_windows": [6, 10],
    "potential_weighted": WEIGHTED,
    "potential": WEIGHTED,
    "potential_sum": SHARES.mean(axis=0),
    "potential_sum_1c": (SHARES.sum(axis=0) - SHARES[7] + [1, 0.5]) / 9,
    "potential_no_windows": SHARES[:6].mean(axis=0),
    "potential_quotient": [0.5 * 11 / 21 * 6 / 40, 0.5 * 0.8 * 45 / 95 / (0.5 * 0.2)],
    "sweetspot": [1, 0],
    # The first leads while its weighted lead in some classes beats its lag in the others.
    "robustness": pytest.approx([LEADS, 1 - LEADS], abs=0.05),
}


def test_indicators_that_compare_cells():
    values = {name: np.array(own, float) for name, (own, _) in CLASSIFIED_INDICATORS.items()} | {
        "sheltered": np.zeros(2)
    }
    cells = study_wide.Cells(values, Method())
    for name, expected in STUDY_WIDE.items():
        values[name] = INDICATORS[name].formula(cells)
        assert values[name] == (expected if name == "robustness" else pytest.approx(expected)), name
    cells.method.classes.combination = "sum"
    assert study_wide.potential(cells) == pytest.approx(STUDY_WIDE["potential_sum"])


def test_none_is_left_out():
    assert {name for case in CASES for name in case()[3]} | set(STUDY_WIDE) == set(INDICATORS)


def test_years_that_repeat_have_no_trend_so_rounding_cannot_rank_the_cells(tmp_path):
    year = stormy(years(2001, 2001), [0, 1, 2], [0, 1])
    repeats = [
        year.assign_coords(time=years(at, at)) for at in (2001, 2002, 2003, 2005, 2006, 2007)
    ]
    paths = [save(own, tmp_path / f"{number}.nc") for number, own in enumerate(repeats)]
    found = Stages(tmp_path, paths, 30).resource
    assert (found["roc"] == 0).all()
    share = found["power_annual"] / found["power_annual"].max()
    np.testing.assert_allclose(found["sip"], share / found["mvi"])
