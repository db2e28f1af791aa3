"""The figure of how each converter's generator is sized.

It follows Del Río-Gamero et al. 2024, Appendix A.
"""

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
    """Draw the share of energy that each converter keeps, against the rating of its generator.

    `estimated` names the converters whose performance is estimated, `place` names the place for the
    title, and `rule` is the rule by which the ratings were chosen.
    """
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
            _draw_sizing_curve(axes, sizing, rule)
        else:
            axes.text(0.5, 0.5, "no yield", transform=axes.transAxes, ha="center")
    return figure


def _draw_sizing_curve(axes: Axes, sizing: Sizing, rule: str) -> None:
    """Draw the energy kept (%) against the generator's rating (kW), and mark the chosen rating.

    For the rule `elbow`, also draw the two straight lines that meet at the curve's elbow.
    """
    kw, share, chosen_kw, peak_kw = sizing
    percent = 100 * share
    if rule == "elbow":
        axes.plot(
            [0, 100 * kw[1] / percent[1], peak_kw], [0, 100, 100], "--", color="#999999", lw=0.9
        )
    axes.plot(kw, percent, color=BLUE)
    chosen_percent = np.interp(chosen_kw, kw, percent)
    axes.plot(chosen_kw, chosen_percent, "o", color=ORANGE)
    caption = f"{chosen_kw:,.0f} kW keeps {np.floor(10 * chosen_percent + 1e-6) / 10:g} %"
    axes.text(0.96, 0.06, caption, transform=axes.transAxes, ha="right", fontsize=9)
    axes.set_xlim(0, 1.02 * peak_kw)
