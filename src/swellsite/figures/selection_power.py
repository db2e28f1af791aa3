"""The figure of what decides each selection index's choice of a converter.

It follows Del Río-Gamero et al. 2024, Figs 6 and 13.
"""

from collections.abc import Callable, Sequence
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullLocator

from swellsite.core.conventions import YEAR_HOURS, Array
from swellsite.core.titles import starred
from swellsite.core.variants import Generator, Scale, rows_of
from swellsite.figures.colours import COLOURS, INK
from swellsite.figures.files import placeholder, titled

_MOST_POINTS = 150  # This limit applies to each converter and kind of generator.
_MARKERS = {Generator.RATED: "s", Generator.OPTIMISED: "o"}
# Each panel names the quantity that its index depends on besides the annual energy (AEP), gives
# that quantity's axis label, and gives the part of the index that is computed from the two.
_PANELS: dict[str, tuple[str, str, Callable[[Array, Array], Array]]] = {
    "MCA: AEP / MVI": ("mvi_energy", "monthly variability of the energy, MVI", lambda x, y: x / y),
    "Capacity factor and SIWED": ("most", "AEP at full power, MWh", lambda x, y: x / y),
    "ERDI: AEP × capacity factor": ("capacity_factor", "capacity factor", lambda x, y: x * y),
}


def selection_power(candidates: pd.DataFrame, wecs: Sequence[str]) -> Figure:
    """Plot the candidates' annual energy (AEP) against the other quantity in each selection index.

    One row of panels shows single devices, and the other shows farms. `candidates` has a row for
    each variant (scale and generator) of each candidate.
    """
    title = "What each index looks at when it chooses a converter"
    table = candidates[(candidates["aep"] > 0) & (candidates["mvi_energy"] > 0)]
    if table.empty:
        return placeholder(title)
    count = table["n_devices"].where(table["scale"] == Scale.FARM, 1)
    table = table.assign(most=table["rated_power"] * count * YEAR_HOURS / 1000)
    colours = dict(zip(wecs, cycle(COLOURS)))
    figure = titled(title, 14, 8.5)
    for row, scale in zip(figure.subplots(2, len(_PANELS)), Scale, strict=True):
        scale_rows = rows_of(table, scale)
        subject = "one device" if scale == Scale.SINGLE else "the farm"
        for axes, (index, (name, label, formula)) in zip(row, _PANELS.items(), strict=True):
            for (wec, generator), points in scale_rows.groupby(["wec", "generator"]):
                points = points[:: 1 + len(points) // _MOST_POINTS]
                style = {"color": colours[wec], "ms": 3, "mew": 0, "alpha": 0.6}
                axes.loglog(points["aep"], points[name], _MARKERS[generator], **style)
            axes.set(xlabel=f"AEP of {subject}, MWh", ylabel=label, title=index)
            _draw_index_contours(axes, scale_rows["aep"], scale_rows[name], formula)
    estimated = set(table["wec"][table["estimated"].astype(bool)])
    handles = [
        Line2D([], [], color=colours[wec], lw=6, label=starred(wec, wec in estimated))
        for wec in wecs
        if wec in set(table["wec"])
    ]
    for label, marker in zip(("nominal generator", "optimised"), _MARKERS.values(), strict=True):
        handles.append(Line2D([], [], color=INK, marker=marker, ls="", label=label))
    handles.append(Line2D([], [], color=INK, lw=0.7, label="the index's median"))
    handles.append(Line2D([], [], color=INK, lw=0.7, ls="--", label="its largest value"))
    note = "* estimated performance" if estimated else None
    figure.legend(handles=handles, loc="outside right center", title=note, frameon=False)
    return figure


def _draw_index_contours(
    axes: Axes, x: pd.Series, y: pd.Series, formula: Callable[[Array, Array], Array]
) -> None:
    """Draw the lines on which the index `formula(x, y)` has its median and its largest value.

    This also sets the axes' limits and ticks. Both axes are logarithmic, so the lines are straight.
    """
    limits = [(0.8 * series.quantile(0.01), 1.25 * series.max()) for series in (x, y)]
    grid = np.meshgrid(*(np.geomspace(*axis_limits, 30) for axis_limits in limits))
    values = np.log(formula(x.to_numpy(), y.to_numpy()))
    for level, style in ((np.median(values), "-"), (values.max(), "--")):
        axes.contour(
            *grid, np.log(formula(*grid)), [level], colors=INK, linewidths=0.7, linestyles=style
        )
    axes.set(xlim=limits[0], ylim=limits[1])
    axes.xaxis.set_minor_locator(NullLocator())
    axes.yaxis.set_minor_locator(NullLocator())
    for axis, (low, high) in zip((axes.xaxis, axes.yaxis), limits, strict=True):
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 100 * low else (1,)))
        axis.set_major_formatter("{x:,.8g}")
