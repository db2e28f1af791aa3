"""The levels of the demo's waves."""

import pytest

from harness import Stages
from swellsite.core import locations
from swellsite.demo.waves import write_year
from swellsite.store.provenance import Provenance
from swellsite.study import demo_grid


def test_the_waves_are_near_the_levels_that_the_papers_report(tmp_path):
    cells = demo_grid.cells((-16.6, 27.85, -16.6, 28.7))  # a line through Tenerife
    paths = [tmp_path / f"{year}.nc" for year in range(2010, 2020)]
    for path in paths:
        write_year(path, int(path.stem), cells, locations.CANARY / "bathymetry.nc", Provenance())
    resource = Stages(tmp_path, paths).resource
    south, north = resource.isel(cell=0), resource.isel(cell=-1)
    assert north.power_annual == pytest.approx(20, rel=0.15)
    assert south.power_annual == pytest.approx(10, rel=0.15)
    assert north.power_seasonal.sel(season="DJF") > 30
    assert north.power_seasonal.sel(season="JJA") == pytest.approx(9, rel=0.3)
    assert resource.power_annual.isnull().sum() >= 5
