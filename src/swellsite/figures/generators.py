"""Where each converter's generator is sized (Del Río-Gamero et al. 2024, Appendix A)."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swellsite.core.conventions import Array, Settings
from swellsite.figures.colours import BLUE, ORANGE
from swellsite.figures.files import placeholder, titled
from swellsite.power.sea_states import Series
from swellsite.wec.device import Device
from swellsite.wec.generator import curve, optimised_rating
from swellsite.wec.yields import balanced_weights, power_series


def generator_figure(
    devices: Mapping[str, Device], whole: Series | None, place: str, settings: Settings
) -> Figure:
    """For each converter, the energy that a smaller generator would keep."""
    if whole is None:
        return placeholder("Sizing the generators")
    columns = min(4, len(devices))
    rows = -(-len(devices) // columns)
    figure = titled(f"Sizing the generators at {place}", max(8, 3.4 * columns), 1 + 2.6 * rows)
    for number, (name, device) in enumerate(devices.items()):
        axes = figure.add_subplot(rows, columns, number + 1)
        axes.set_title(name + "* (estimated)" * device.estimated, fontsize=10)
        axes.set(xlabel="rating, kW", ylabel="energy kept, %", ylim=(0, 106))
        series, power = power_series(device, whole)
        month_hours = np.bincount(series.month, series.hours, 12)
        if month_hours.all() and power.max() > 0:
            _elbow(axes, power, balanced_weights(series, month_hours), settings)
        else:
            axes.text(0.5, 0.5, "no yield", transform=axes.transAxes, ha="center")
    return figure


def _elbow(axes: Axes, power: Array, weights: Array, settings: Settings) -> None:
    peak, chosen = power.max(), optimised_rating(power, weights, settings)
    rating, energy = curve(power / peak, weights)
    kw, kept = peak * rating, 100 * energy
    if settings["rule"] == "elbow":
        axes.plot([0, 100 * kw[1] / kept[1], peak], [0, 100, 100], "--", color="#999999", lw=0.9)
    axes.plot(kw, kept, color=BLUE)
    at = np.interp(chosen, kw, kept)
    axes.plot(chosen, at, "o", color=ORANGE)
    words = f"{chosen:,.0f} kW keeps {at:.0f} %"
    axes.text(0.96, 0.06, words, transform=axes.transAxes, ha="right", fontsize=9)
    axes.set_xlim(0, 1.02 * peak)
