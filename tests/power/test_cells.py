"""The depth of each cell, and which cell a site takes."""

import numpy as np
import pytest

from swellsite.core.cells import Cells
from swellsite.core.depth_grid import Bathymetry
from swellsite.power.cells import candidates, depths
from swellsite.power.sea_states import first_wet


def test_a_cells_depth_is_its_own_then_the_mean_of_its_sea_pixels_then_the_nearest():
    pixels = np.array([[10, 30, 50, -5, -5, -5], [20, -40, 70, 90, -5, -5]], float)
    bathymetry = Bathymetry(np.arange(-0.25, 2.5, 0.5), np.array([-0.25, 0.25]), pixels)
    cells = Cells.of_grid(np.arange(4.0), np.zeros(1), np.array([np.nan, 500, np.nan, np.nan]))
    assert depths(cells, bathymetry) == pytest.approx([20, 500, 90, np.nan], nan_ok=True)


def test_a_site_takes_the_nearest_wet_cell_within_reach():
    cells = Cells.of_grid(np.arange(5.0), np.zeros(1))
    near = candidates(cells, np.array([0.1, 1.6, 2.4, 3.9]), np.zeros(4), 1.5)
    assert first_wet(near, np.array([1, 4])).tolist() == [1, 1, 1, 4]
    assert first_wet(near, np.array([4])).tolist() == [-1, -1, -1, 4]
