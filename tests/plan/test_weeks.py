"""The typical weeks of a plan."""

import numpy as np
import pandas as pd
import pytest

from swellsite.demand.hourly import Hours, Load
from swellsite.plan.weeks import typical_weeks
from swellsite.study.settings.demand import Storage


def weeks_of(first, last, is_southern):
    """The waves give as many MW as the number of the week."""
    times = pd.date_range(first, last, freq="h")
    minutes = times.to_numpy().astype("M8[m]").astype(int)
    waves = pd.DataFrame({"plan": times.isocalendar().week.to_numpy(float)}, minutes)
    load = Load(30 * 8.766, 0, None, Storage(energy_mwh=0), 0.8)
    return typical_weeks(Hours(waves, load), "plan", is_southern)


@pytest.mark.parametrize(("is_southern", "season"), [(False, "summer"), (True, "winter")])
def test_a_season_has_its_median_week(is_southern, season):
    week = weeks_of("2021-04-01", "2021-10-01", is_southern)
    assert list(week["season"]) == [season] * 168
    assert week["time"][0] == "2021-07-12T00:00Z"  # weeks 22 to 34 have their Thursdays in it
    np.testing.assert_allclose(week[["waves_mw", "unserved_mw"]], [[28, 2]] * 168, atol=0.03)


def test_a_record_of_a_few_days_has_none():
    assert weeks_of("2021-07-05", "2021-07-09", False).empty
