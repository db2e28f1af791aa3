"""Drawing many polygons as few paths."""

import numpy as np
import pytest
import shapely
from matplotlib import colormaps
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure

from swellsite.figures.basemap import fill

VALUES, NAMES = np.array([3, 1, 3.0001, 5, 1]), ["red", "blue", "red", "green", "blue"]


@pytest.mark.parametrize(
    ("style", "colours"),
    [
        ({"array": VALUES}, colormaps["viridis"]((VALUES - 1) / 4)),
        ({"facecolor": NAMES}, to_rgba_array(NAMES)),
    ],
)
def test_each_square_has_its_own_colour(style, colours):
    figure = Figure(figsize=(5, 1), dpi=10)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, 5), ylim=(0, 1))
    drawn = fill(axes, shapely.box(np.arange(5), 0, np.arange(5) + 1, 1), linewidth=0, **style)
    (canvas := FigureCanvasAgg(figure)).draw()
    assert np.asarray(canvas.buffer_rgba())[5, 5::10] / 255 == pytest.approx(colours, abs=0.005)
    assert len(drawn.get_paths()) == 3
