"""Against other people's libraries and published figures."""

import numpy as np
import pandas as pd
import pyextremes
import pytest
import xarray as xr
from mhkit.wave.resource import wave_number
from scipy import stats

from harness import Stages, changed
from made_up import hindcast, save, years
from swellsite.core import locations
from swellsite.core.dispersion import wave_power
from swellsite.kpis.distributions import Pareto, Weibull
from swellsite.kpis.extremes import Storms
from swellsite.readers.matrices import read_matrix
from swellsite.study.catalogue import load_device

pytestmark = pytest.mark.slow

DEPTHS = np.geomspace(1, 5000, 25)
PERIODS = np.array([2.0, 3.5, 5, 6.5, 8, 9.5, 11, 13, 15, 18, 21, 25])


def power_by_mhkit(hs, periods, depth):
    k = np.asarray(wave_number(1 / periods, float(depth), 1025, 9.81)).ravel()
    kh = np.minimum(k * depth, 300)
    group_velocity = np.pi / periods / k * (1 + 2 * kh / np.sinh(2 * kh))
    return 1025 * 9.81 * hs**2 * group_velocity / 16 / 1000


def test_wave_power_agrees_with_mhkit_from_1_to_5000_m(tmp_path):
    expected = np.array([power_by_mhkit(2, PERIODS, depth) for depth in DEPTHS]).T
    assert wave_power(2, PERIODS[:, None], DEPTHS, 1025, 9.81) == pytest.approx(expected, rel=1e-6)

    times = years(2001, 2001, "24h")  # a period for each month and a depth for each cell
    waves = hindcast(times, lon=np.arange(len(DEPTHS)), swh=2, mwp=PERIODS[times.month - 1])
    kernel = Stages(tmp_path, [save(waves, tmp_path / "w.nc")], DEPTHS).resource["power_monthly"]
    assert kernel.values == pytest.approx(expected, rel=1e-6)


@pytest.mark.filterwarnings("ignore:.weibull_min. distribution is not recommended")
@pytest.mark.parametrize(("lat", "lon"), [(39.5, -9.5), (37, -8), (42, -11)])
def test_return_heights_agree_with_pyextremes(data, method, lat, lon):
    files = sorted(data.glob("portugal/era5/*.nc"))
    hs = pd.concat(
        xr.load_dataset(f)["swh"].sel(latitude=lat, longitude=lon).to_series() for f in files
    )
    daily = hs.resample("D").max()
    peer = pyextremes.EVA(daily)
    peer.get_extremes("POT", threshold=daily.quantile(0.95), r="72h")
    peer.fit_model(distribution="weibull_min", distribution_kwargs={"floc": daily.quantile(0.95)})

    storms = Storms(daily.to_numpy()[:, None], method.extremes)
    assert storms.number.item() == len(peer.extremes)
    for period in (30, 100):
        expected = peer.get_return_value(period, return_period_size="365.25D")[0]
        assert storms.return_height(period).item() == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("shape", [0.4, 1, 2.5, 12])
def test_the_weibull_fit_agrees_with_scipy(shape):
    sample = np.random.default_rng(1).weibull(shape, 60)
    sample /= sample.max()
    peer = stats.weibull_min.fit(sample, floc=0)
    fit = Weibull(np.append(sample, np.nan)[None])
    assert (fit.shape.item(), fit.scale.item()) == pytest.approx(peer[::2], rel=1e-3)
    assert fit.log_likelihood.item() == pytest.approx(
        stats.weibull_min.logpdf(sample, *peer).mean(), abs=1e-5
    )


@pytest.mark.parametrize("shape", [-0.45, -0.2, 0, 0.1, 0.5])
def test_the_pareto_fit_agrees_with_scipy(shape):
    sample = stats.genpareto.rvs(shape, size=150, random_state=2)
    sample /= sample.max()
    peer = stats.genpareto.fit(sample, floc=0)
    fit = Pareto(np.append(sample, np.nan)[None])
    assert fit.level(np.log(600)).item() == pytest.approx(
        stats.genpareto.isf(1 / 600, *peer), rel=2e-3
    )
    assert fit.log_likelihood.item() == pytest.approx(
        stats.genpareto.logpdf(sample, *peer).mean(), abs=1e-5
    )


@pytest.mark.parametrize(
    ("name", "truth"),
    [
        ("weibull", stats.weibull_min(1.4)),
        ("pareto", stats.genpareto(-0.15)),
        ("exponential", stats.expon()),
    ],
)
def test_the_interval_holds_the_true_height_about_nine_times_in_ten(method, name, truth):
    random = np.random.default_rng(3)
    daily = np.ones((10957, 600), "f4")  # 30 years, with six storms a year on average
    stormy = random.random(daily[::5].shape) < 6 * 5 / 365.25
    daily[::5] += stormy * truth.rvs(stormy.shape, random_state=random)
    lower, upper = Storms(daily, changed(method.extremes, {"distribution": name})).interval(100)
    true = 1 + truth.isf(1 / 600)
    assert np.mean((lower < true) & (true < upper)) == pytest.approx(0.9, abs=0.05)
    chosen = Storms(daily, changed(method.extremes, {"distribution": "best"})).chosen
    assert np.bincount(chosen).argmax() == ["weibull", "pareto", "exponential"].index(name)


def test_rm3_yields_its_published_energy_at_its_reference_site(data, tmp_path):
    scatter = pd.read_csv(data / "reference/rm3_site_scatter.csv", index_col=0).stack()
    hs, te = (
        scatter.index.get_level_values(n).astype(float).repeat(scatter.values) for n in (0, 1)
    )
    # Every month holds the whole scatter diagram, one sea state every two minutes.
    times = pd.DatetimeIndex(
        np.concatenate(
            [pd.date_range(f"2001-{m}", periods=len(hs), freq="2min") for m in range(1, 13)]
        )
    )
    waves = hindcast(times, swh=np.tile(hs, 12), mwp=np.tile(te, 12))
    aep = Stages(tmp_path, [save(waves, tmp_path / "w.nc")]).yields("rm3_286")["aep"].item()
    assert aep * 1000 / 8766 == pytest.approx(85.92, abs=0.01)
    assert aep * 0.95 * 0.98 == pytest.approx(700.7, rel=1e-3)  # published for 8,760 h


@pytest.mark.parametrize("name", ["pelamis_750", "wave_dragon_7000", "rm3_286"])
def test_bundled_matrices_equal_the_published_ones(data, name):
    given = load_device(locations.WECS / f"{name}.yaml").performance
    ours = read_matrix(given.matrix, given, int(name.split("_")[-1]))
    theirs = pd.read_csv(data / f"matrices/clean/{name}kw.csv", index_col=0).rename(columns=float)
    assert ours.power_kw.tolist() == theirs.loc[ours.hs, ours.period].to_numpy().tolist()
    assert ours.power_kw.sum() == pytest.approx(theirs.to_numpy().sum())


def test_a_users_own_device_against_a_plain_loop(data, tmp_path):
    matrix = data / "matrices/clean/aquabuoy_250kw.csv"
    (tmp_path / "aquabuoy.yaml").write_text(
        f"rated_kw: 250\ndepth_m: [50, 100]\nlayout: {{spacing_m: 100}}\n"
        f"performance: {{matrix: '{matrix}', period: tp}}\n"
    )
    path = data / "portugal/era5/era5_portugal_2001.nc"
    stages = Stages(tmp_path, [path], bbox=[-9.6, 39.4, -9.4, 39.6])
    waves = xr.load_dataset(path).sel(latitude=39.5, longitude=-9.5).to_dataframe()
    table = pd.read_csv(matrix, index_col=0).rename(columns=float).iloc[1:, 1:]
    power = [
        table.iloc[np.abs(table.index - hs).argmin(), np.abs(table.columns - tp).argmin()]
        * (0.75 <= hs < 5.75 and 5.5 <= tp < 18.5)
        for hs, tp in zip(waves["swh"], waves["pp1d"], strict=True)
    ]
    found = stages.yields(tmp_path / "aquabuoy.yaml")["aep_yearly"].item()
    assert found == pytest.approx(np.mean(power) * 8.766)
