"""The figure of how generators are sized."""

import numpy as np

import made_up
import swellsite
from swellsite.figures.generators import generator_figure
from swellsite.power.sea_states import Series
from swellsite.study.catalogue import load_devices
from swellsite.wec.device import build_device
from swellsite.wec.sizing import sizing


def test_the_generator_figure_marks_the_rating_that_yields_use(method):
    times = made_up.years(2001, 2001)
    waves = made_up.stormy(times, [0], [0])
    found = swellsite.yields(waves, "pelamis_750").squeeze()
    sea = {
        q: waves[name].values.ravel().astype("f4")
        for q, name in (("hs", "VHM0"), ("te", "VTM10"), ("tp", "VTPK"))
    }
    zeros = np.zeros(len(times), int)
    series = Series(sea, zeros + 3.0, np.array(times.month - 1), zeros, zeros)
    devices = {n: build_device(d, method) for n, d in load_devices(["pelamis_750"], "").items()}
    sizings = {n: sizing(device, series, method.yields.generator) for n, device in devices.items()}
    figure = generator_figure(sizings, [], "here", "elbow")
    expected = [found.rated_power_optimised, 100 * (1 - found.aep_loss)]
    np.testing.assert_allclose(figure.axes[0].lines[-1].get_xydata()[0], expected, rtol=1e-3)
