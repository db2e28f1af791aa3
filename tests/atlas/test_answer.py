"""The headline of a run, and the words for its places."""

import pandas as pd
import pytest

from swellsite.atlas.answer import answer, as_text
from swellsite.atlas.nearest_town import located
from swellsite.atlas.summaries import percent
from swellsite.core.titles import in_words, proper
from swellsite.store.provenance import Provenance


def test_the_answer_of_a_study_that_stops_short_of_demand():
    sea = {"island": "a", "lon": 0, "lat": 0, "power_annual": 20}
    places = [
        sea | {"site": site, "potential": potential, "free_km2": km2}
        for site, potential, km2 in (("sliver", 0.9, 0.01), ("fair", 0.5, 9), ("good", 0.8, 4))
    ]

    def lines():
        found = answer({}, {"strict": {"places": places}}, {})
        return [line.split() for line in as_text(found, Provenance()).splitlines()[4:]]

    assert [line[1] for line in lines()] == ["good", "fair"]
    farm = {"wec": "w", "estimated": True, "n_devices": 2, "aep_farm": 3e3, "capacity_factor": 0.4}
    places[1]["farm"] = farm | {"capacity_factor_nominal": 0.1}
    assert lines() == [["A", "fair", "W*", "2", "3.0", "40.0%", "10.0%"]]


def test_a_site_is_named_from_its_nearest_town_even_across_the_antimeridian():
    towns = pd.DataFrame({"name": ["Frontera", "Waiyevo"], "lon": [-18, 179.98], "lat": [60, 0]})
    sites = pd.DataFrame({"site": ["a", "b"], "lon": [-18.1, -179.93], "lat": [60.05, 0]})
    # At 60° a degree is 55.8 km eastwards and 111.4 km northwards.
    expected = ["8 km north-west of Frontera", "10 km east of Waiyevo"]
    assert list(located(sites, towns)["where"]) == expected
    assert list(located(sites, towns[:0])["where"]) == ["a", "b"]


@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("el_hierro", "El Hierro"),
        ("figueira_da_foz", "Figueira da Foz"),
        ("rm3_286", "RM3 286"),
        ("Île fermée", "Île fermée"),
    ],
)
def test_names_are_written_as_people_write_them(name, title):
    assert proper(name) == title


def test_indicators_and_shares_are_in_plain_words():
    assert in_words("hs100, capped (Fig. 2)", "kW m-1") == "The 100-year Hs, capped (kW/m)"
    assert [percent(share, 0) for share in (0.997, 1)] == ["99%", "100%"]
