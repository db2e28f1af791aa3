"""Where each converter's generator is sized (Del Río-Gamero et al. 2024, Appendix A)."""

from collections.abc import Collection, Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swellsite.core.titles import proper
from swellsite.figures.colours import BLUE, ORANGE
from swellsite.figures.files import margins, placeholder, titled
from swellsite.wec.sizing import Sizing


def generator_figure(
    sizings: Mapping[str, Sizing | None], estimated: Collection[str], place: str, rule: str
) -> Figure:
    """For each converter, the energy that a smaller generator would keep."""
    if not sizings:
        return placeholder("Sizing the generators")
    columns = min(4, len(sizings))
    rows = -(-len(sizings) // columns)
    figure = titled(
        f"Sizing the generators at {place}", max(8, 3.4 * columns), 1.3 + 2.6 * rows, layout="none"
    )
    figure.subplots_adjust(wspace=0.3, hspace=0.45, **margins(figure, 0.3))
    for number, (name, sizing) in enumerate(sizings.items()):
        axes = figure.add_subplot(rows, columns, number + 1)
        axes.set_title(proper(name) + "* (estimated)" * (name in estimated), fontsize=10)
        axes.set(xlabel="rating, kW", ylabel="energy kept, %", ylim=(0, 106))
        if sizing:
            _elbow(axes, sizing, rule)
        else:
            axes.text(0.5, 0.5, "no yield", transform=axes.transAxes, ha="center")
    return figure


def _elbow(axes: Axes, sizing: Sizing, rule: str) -> None:
    kw, share, chosen, peak = sizing
    percent = 100 * share
    if rule == "elbow":
        axes.plot([0, 100 * kw[1] / percent[1], peak], [0, 100, 100], "--", color="#999999", lw=0.9)
    axes.plot(kw, percent, color=BLUE)
    at = np.interp(chosen, kw, percent)
    axes.plot(chosen, at, "o", color=ORANGE)
    words = f"{chosen:,.0f} kW keeps {np.floor(10 * at + 1e-6) / 10:g} %"
    axes.text(0.96, 0.06, words, transform=axes.transAxes, ha="right", fontsize=9)
    axes.set_xlim(0, 1.02 * peak)
