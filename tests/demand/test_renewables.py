"""The one account of existing renewables, and the demand points that they serve."""

import tracemalloc

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest

import made_up
from swellsite.core.geodesy import between_km
from swellsite.demand.hourly import Hours, Load
from swellsite.demand.points import demand_and_renewables
from swellsite.demand.serving import net_demand
from swellsite.readers.options import ProfileFile
from swellsite.readers.profiles import read_profile
from swellsite.study.settings.demand import IslandTotal, Storage

MW_YEAR = 8.766  # in GWh
HOURS = made_up.years(2001, 2001, "h")
WINDY = pd.DataFrame({"demand": 10.0, "renewables": np.resize([0.0, 8], len(HOURS))}, HOURS)
GAPPY = WINDY.assign(renewables=WINDY.renewables.mask((HOURS.hour % 2 == 0) & (HOURS.day > 9)))
GAPPY.loc["2001-06", "renewables"] = np.nan


def island_with(plant_mw):
    """Towns of 6 and 2 MW, each with a substation. The plant is beside the second."""

    def layer(lon, mw):
        columns = {"name": list(map(str, lon)), "lon": lon, "lat": 0, "gwh": MW_YEAR * np.array(mw)}
        return gpd.GeoDataFrame(columns, geometry=gpd.points_from_xy(lon, [0] * len(lon)))

    return {
        "centres": layer([0.5], [0]),
        "communities": layer([0, 1], [6, 2]),
        "substations": layer([0.1, 1.1], [0, 0]),
        "renewables": layer([0.9], [plant_mw])[: int(plant_mw > 0)],
    }


@pytest.mark.parametrize("scenario", ["island", "community", "grid"])
@pytest.mark.parametrize(
    ("profile", "is_own", "plant_mw", "net_mw", "note"),
    [
        pytest.param(None, False, 3, [5, 0], "", id="table"),
        pytest.param(WINDY[["demand"]], True, 3, [5, 0], "", id="table, and no column"),
        pytest.param(WINDY * [1, 0], True, 3, [5, 0], "", id="table, and a column of zeros"),
        pytest.param(WINDY, True, 0, [3, 1], "", id="profile"),
        pytest.param(GAPPY, True, 0, [3, 1], "", id="profile with gaps"),
        pytest.param(WINDY[:168], True, 0, [3, 1], "", id="profile of a week"),
        pytest.param(WINDY * [10, 1], True, 0, [3, 1], "scaled by 0.08", id="far larger profile"),
        pytest.param(WINDY, True, 4.2, [4, 0], "", id="both"),
        pytest.param(WINDY, True, 1, [4, 0], "35.06 GWh a year in the profile", id="both, at odds"),
        pytest.param(WINDY, False, 0, [3.6, 1.2], "", id="shared profile"),
        pytest.param(WINDY, False, 3, [5, 0], "", id="shared profile and table"),
    ],
)
def test_the_year_and_the_hours_count_the_same_renewables_once(
    scenario, profile, is_own, plant_mw, net_mw, note, caplog
):
    total = IslandTotal(demand_gwh=8 * MW_YEAR, profile=None, is_own_profile=is_own)
    points, renewables = demand_and_renewables(scenario, island_with(plant_mw), total, profile)
    expected_mw = [sum(net_mw)] if scenario == "island" else net_mw
    assert (points.net_demand_gwh / MW_YEAR).tolist() == pytest.approx(expected_mw)
    assert [note in message for message in caplog.messages] == [True] * bool(note)

    load = Load(points.demand_gwh.sum(), renewables.gwh, profile, Storage(energy_mwh=0), 1)
    hours = Hours(pd.DataFrame({"waves": 0.0}, HOURS.to_numpy("M8[m]").astype(int)), load)
    assert (hours.demand - hours.renewables).mean() == pytest.approx(sum(net_mw))
    has_shape = profile is not None and "renewables" in profile and profile.renewables.any()
    assert hours.renewables[0] == pytest.approx(0 if has_shape else plant_mw)


def test_a_blank_column_does_not_hide_the_others_and_long_gaps_are_noted(tmp_path, caplog):
    table = GAPPY.set_axis(["demand_mw", "wind_mw"], axis=1).assign(solar_mw=np.nan)
    table.to_csv(tmp_path / "profile.csv", index_label="time")
    profile = read_profile(ProfileFile(path=str(tmp_path / "profile.csv")))
    np.testing.assert_array_equal(profile.renewables, GAPPY.renewables)
    assert f"missing in {GAPPY.renewables.isna().mean():.0%} of the hours" in caplog.text


def scattered(random, count, degrees, **columns):
    lon, lat = (middle + random.uniform(-degrees, degrees, count) for middle in (180, 50))
    return pd.DataFrame({"lon": lon, "lat": lat, **columns})


def pair_by_pair(points, plants):
    left, spare = points.demand_gwh.to_numpy(copy=True), plants.gwh.to_numpy(copy=True)
    for pair in between_km(plants, points).argsort(axis=None):
        plant, point = divmod(pair, len(left))
        served = min(spare[plant], left[point])
        spare[plant] -= served
        left[point] -= served
    return left


@pytest.mark.parametrize("seed", range(12))
def test_plants_serve_the_closest_pairs_first_in_any_order_of_rows(seed):
    random = np.random.default_rng(seed)
    points = scattered(random, 200, 1, demand_gwh=random.exponential(1, 200).round(1))
    count, share = random.choice([1, 5, 60]), random.choice([0.1, 0.9, 1.5])
    gwh = random.exponential(200 * share / count, count)
    plants = scattered(random, count, random.choice([0.01, 1]), gwh=gwh)
    assert net_demand(points, plants) == pytest.approx(pair_by_pair(points, plants), abs=1e-9)

    points, plants = points.round(1), plants.round(1)  # which makes ties, and shared positions
    shuffled = [table.sample(frac=1, random_state=seed) for table in (points, plants)]
    assert (net_demand(*shuffled) == net_demand(points, plants)[shuffled[0].index]).all()


def test_many_towns_and_plants_need_no_table_of_all_pairs():
    random = np.random.default_rng(0)
    points, plants = scattered(random, 30_000, 1, demand_gwh=1), scattered(random, 2000, 1, gwh=1.5)
    tracemalloc.start()
    try:
        left_gwh, (_, peak_bytes) = net_demand(points, plants), tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert left_gwh.sum() == pytest.approx(27_000)
    assert peak_bytes < len(points) * len(plants)
