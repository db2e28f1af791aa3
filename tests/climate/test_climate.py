"""The bivariate Weibull model, scatter diagrams and roses."""

import numpy as np
import pytest
import statsmodels.api as sm
from scipy import integrate, optimize
from scipy.special import i0e

from harness import Stages
from made_up import hindcast, save, years
from swellsite.climate import bivariate
from swellsite.climate.prediction import power_table, simulate
from swellsite.climate.scatter import diagrams_at
from swellsite.climate.seasonal import DAYS, regress, regression_terms
from swellsite.demo.gran_canaria_buoy import GRAN_CANARIA_MEANS
from swellsite.power.sea_states import SeaStates
from swellsite.study.catalogue import load_devices
from swellsite.wec.device import build_device

CLIMATES = np.array([[1.8, 5, 11, 7, 0.32], [2.5, 2, 9, 4, 0.9], [1, 1.5, 6, 12, 0]])
# These are the constant terms of the variances in Avila et al. (2021), Appendix B, with the decimal
# point of c1's corrected. The other terms add little, and some are misprinted.
GRAN_CANARIA_VARIANCES = {
    "c1": 0.18967827,
    "k1": 4.54222458,
    "c2": 2.00852604,
    "k2": 8.14821077,
    "c12": 0.11637072,
}


def density(height, period, parameters):
    """Return the probability density at these heights (m) and periods (s).

    This is Eq. 1 of Avila et al. (2021), with the modified Bessel function.
    """
    c1, k1, c2, k2, c12 = np.moveaxis(parameters, -1, 0)
    a, b, spread = (height / c1) ** k1, (period / c2) ** k2, 1 - c12**2
    z = 2 * c12 * np.sqrt(a * b) / spread
    return k1 * k2 * a * b / (height * period * spread) * np.exp(z - (a + b) / spread) * i0e(z)


def sample(parameters, shape, random):
    """Squared moduli of two correlated complex normal variables are the exponential margins."""
    c1, k1, c2, k2, c12 = parameters
    first, other = random.normal(0, 0.5**0.5, (2, *shape, 2)) @ [1, 1j]
    second = c12 * first + np.sqrt(1 - c12**2) * other
    return c1 * np.abs(first) ** (2 / k1), c2 * np.abs(second) ** (2 / k2)


def device(name, method):
    return build_device(load_devices([name], "test")[name], method)


@pytest.mark.parametrize("parameters", CLIMATES)
def test_the_density_integrates_to_one(parameters):
    height, period = np.linspace(1e-9, 14, 2801), np.linspace(1e-9, 24, 601)
    values = density(height[:, None], period, parameters)
    assert integrate.simpson(integrate.simpson(values, period), height) == pytest.approx(
        1, abs=2e-4
    )


@pytest.mark.parametrize("parameters", CLIMATES)
def test_the_fit_recovers_known_parameters(parameters):
    found = bivariate.fit(*sample(parameters, (1, 40_000), np.random.default_rng(0)))[0]
    assert found[:4] == pytest.approx(parameters[:4], rel=0.015)
    assert found[4] ** 2 == pytest.approx(parameters[4] ** 2, abs=0.015)


def test_the_fit_of_a_week_is_the_maximum_that_scipy_finds():
    height, period = sample(CLIMATES[0], (12, 56), np.random.default_rng(1))
    height[0, 40:] = np.nan
    for h, t, found in zip(height, period, bivariate.fit(height, period), strict=True):

        def cost(parameters, h=h, t=t):
            return -np.nansum(np.log(density(h, t, parameters)))

        peer = optimize.minimize(
            cost, CLIMATES[0], method="Nelder-Mead", bounds=[(0.5, 30)] * 4 + [(0, 0.99)]
        )
        assert cost(found) <= peer.fun + 1e-4
    assert np.isnan(bivariate.fit(height[:1], np.full((1, 56), 9.0))).all()


def test_the_closed_form_equals_the_papers_quadrature(method):
    _, power, *edges = power_table(device("pelamis_750", method))
    nodes, weights = np.polynomial.legendre.leggauss(5)
    (h, wh), (t, wt) = (
        (e[:-1, None] + np.diff(e)[:, None] * (nodes + 1) / 2, np.diff(e)[:, None] * weights / 2)
        for e in edges
    )
    expected = [
        np.einsum("ia,jb,iajb,ij", wh, wt, density(h[..., None, None], t, p), power)
        for p in CLIMATES
    ]
    assert bivariate.expectation(power, *edges, CLIMATES) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "lookup"), [("wavepiston_24", "nearest"), ("wave_dragon_7000", "linear")]
)
def test_any_converter_can_be_tabulated(method, name, lookup):
    method.yields.lookup = lookup
    random, converter = np.random.default_rng(2), device(name, method)
    height, period = sample(CLIMATES[1], (200_000,), random)
    direction = random.normal(0, 30, len(height))
    direct = converter.performance.power_kw(
        {"hs": height, "te": period, "tp": period, "direction": direction}
    )
    found = bivariate.expectation(*power_table(converter, direction)[1:], CLIMATES[[1]])
    assert found.item() == pytest.approx(direct.mean(), rel=0.01)


@pytest.mark.parametrize(
    ("basis", "truth"),
    [("polynomial", [2, 0, 3, 0, 0, 0, -4]), ("harmonic", [2, 0.5, 0, 0, 0.3, 0, 0])],
)
def test_the_regression_agrees_with_statsmodels(basis, truth):
    day = np.tile(7 * np.arange(52) + 4.0, 20)
    values = regression_terms(day, basis) @ truth + np.random.default_rng(0).normal(
        0, 0.3, len(day)
    )
    coefficients, mean, deviation = regress(day, values, basis, 0.01)
    kept = coefficients != 0
    peer = sm.OLS(values, regression_terms(day, basis)[:, kept]).fit()
    prediction = peer.get_prediction(regression_terms(DAYS, basis)[:, kept])
    assert kept.sum() <= 4
    assert peer.pvalues.max() < 0.01
    assert mean == pytest.approx(prediction.predicted_mean)
    assert deviation == pytest.approx(prediction.se_obs)
    assert mean == pytest.approx(regression_terms(DAYS, basis) @ truth, abs=0.12)


@pytest.mark.parametrize("name", ["wave_dragon_7000", "pelamis_750"])
def test_the_published_model_gives_the_papers_capacity_factors(method, name):
    """The paper reads every matrix by Tp, and finds 6 to 18 % through the year."""
    mean = np.array([np.polyval(terms, DAYS) for terms in GRAN_CANARIA_MEANS.values()])
    deviation = np.sqrt([[variance] * len(DAYS) for variance in GRAN_CANARIA_VARIANCES.values()])
    converter = device(name, method)
    factor = simulate(power_table(converter), mean, deviation, 30, 1) / converter.rated_kw
    monthly = factor[:360].reshape(12, -1).mean(axis=1)
    assert factor.mean() == pytest.approx(0.11, abs=0.015)
    assert 0.06 <= monthly.min() < monthly.max() <= 0.18


def test_scatter_diagram_and_roses(tmp_path, method):
    times = years(2001, 2001)
    pairs = {"swh": (1.5, 3), "mwp": (6, 10.5), "mwd": (355, 270)}
    waves = hindcast(times, **{name: np.resize(pair, len(times)) for name, pair in pairs.items()})
    states = SeaStates(Stages(tmp_path, [save(waves, tmp_path / "w.nc")]).states)
    found = diagrams_at(states, np.zeros(1, int), np.full(1, np.nan), method.physics)
    low, high = 0.49061 * 1.5**2 * 6, 0.49061 * 9 * 10.5
    expected = {
        "hours": {(3, 6): 4383, (6, 10): 4383},
        "energy": {(3, 6): 4.383 * low, (6, 10): 4.383 * high},
        "wave_rose": {(0, 1): 0.5, (12, 3): 0.5},
        "power_rose": {(0, 1): low / (low + high), (12, 4): high / (low + high)},
    }
    for name, bins in expected.items():
        assert {at: v for at, v in np.ndenumerate(found[name].values[0]) if v} == pytest.approx(
            bins, rel=1e-4
        )
