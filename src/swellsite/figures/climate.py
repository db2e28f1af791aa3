"""Figures of the scatter diagrams, roses and predicted power at an island's best places."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from swellsite.core.conventions import MONTH_HOURS, Array
from swellsite.core.titles import proper, starred
from swellsite.figures.colours import BLUE, ORANGE
from swellsite.figures.files import margins, placeholder, titled

Values = Mapping[str, Array]

_MOST_PLACES = 12


def _title_with_count(title: str, count: int) -> str:
    """Return the title, with a remark if the figure cannot show all `count` places."""
    return title + f" (the first {_MOST_PLACES} of {count} places)" * (count > _MOST_PLACES)


def sea_state_figure(island: str, diagrams: Values, places: Values) -> Figure:
    """Draw a row for each place, with its scatter diagram, its wave rose and its power rose.

    The figure follows Sierra et al. 2016, Fig. 8.
    """
    title, shown_names = (
        _title_with_count(f"Sea states: {proper(island)}", len(places["name"])),
        places["name"][:_MOST_PLACES],
    )
    if not len(shown_names):
        return placeholder(title)
    figure = titled(title, 14, 0.9 + 3.6 * len(shown_names), layout="none")
    grid = figure.add_gridspec(
        len(shown_names),
        3,
        width_ratios=[2.2, 1, 1],
        wspace=0.27,
        hspace=0.3,
        **margins(figure, 0.9),
    )
    for row, name in enumerate(shown_names):
        if "site" in diagrams:
            place_index = list(diagrams["site"]).index(name)
        else:
            place_index = list(diagrams["cell_id"]).index(places["cell_id"][row])
        axes = figure.add_subplot(grid[row, 0])
        axes.set_title(f"{name}: hours a year, coloured by energy", fontsize=10)
        _draw_scatter_diagram(axes, diagrams, place_index)
        for column, (rose, bins, caption) in enumerate(
            (
                ("wave_rose", "rose_hs", "time, by Hs in m"),
                ("power_rose", "rose_power", "energy, by kW/m"),
            ),
            1,
        ):
            axes = figure.add_subplot(grid[row, column], projection="polar")
            _draw_rose(
                axes, diagrams["sector"], diagrams[rose][place_index], diagrams[bins], caption
            )
    return figure


def _draw_scatter_diagram(axes: Axes, diagrams: Values, place_index: int) -> None:
    """Draw one place's hours a year in each bin of Hs and Te, coloured by the bin's energy."""
    hours, energy = diagrams["hours"][place_index], diagrams["energy"][place_index]
    hs, te = (
        np.append(edges, 2 * edges[-1] - edges[-2]) for edges in (diagrams["hs"], diagrams["te"])
    )
    axes.set(xlabel="Te, s", ylabel="Hs, m")
    rows, columns = np.nonzero(hours >= 0.5)
    if not len(rows):
        return
    mesh = axes.pcolormesh(te, hs, np.where(hours > 0, energy, np.nan), cmap="YlGnBu")
    axes.figure.colorbar(mesh, ax=axes, label="MWh/m a year")
    for row, column in zip(rows, columns, strict=True):
        colour = "white" if energy[row, column] > 0.55 * energy.max() else "black"
        middle = te[column : column + 2].mean(), hs[row : row + 2].mean()
        text = f"{hours[row, column]:.0f}"
        axes.text(*middle, text, size=6.5, ha="center", va="center", color=colour, in_layout=False)
    axes.set(xlim=(te[columns.min()], te[columns.max() + 1]), ylim=(0, hs[rows.max() + 1]))


def _draw_rose(axes: Any, sectors: Array, shares: Array, edges: Array, caption: str) -> None:
    """Draw a rose on polar axes, from `shares` (0 to 1) by direction sector and band.

    `sectors` holds the sectors' centres in degrees, and `edges` holds the lower edge of each band.
    """
    axes.set_theta_zero_location("N")
    axes.set_theta_direction(-1)
    axes.set_thetagrids([0, 90, 180, 270], "NESW")
    if np.isnan(shares).all():
        axes.set_yticks([])
        axes.set_title("no direction", pad=22)
        return
    # Each band is one outline round all the sectors. The outermost band is drawn first.
    angles = np.radians(np.ravel(sectors[:, None] + [-10, -10, 0, 10, 10]))
    colours = colormaps["viridis"].resampled(len(edges))
    for band, tops in reversed(list(enumerate(100 * shares.cumsum(axis=1).T))):
        radii = np.ravel(tops[:, None] * [0, 1, 1, 1, 0])
        axes.fill(
            angles, radii, color=colours(band), linewidth=0, label=f"≥ {edges[band]:g}", zorder=2
        )
    axes.set_rlabel_position(sectors[shares.sum(axis=1).argmax()] + 160)
    axes.yaxis.set_major_locator(MaxNLocator(4, prune="lower"))
    axes.tick_params(axis="y", labelsize=7)
    axes.set_title(f"% of {caption}", fontsize=10, pad=22)
    axes.legend(fontsize=7, loc="upper left", bbox_to_anchor=(1.03, 1.05), frameon=False)


def prediction_figure(island: str, prediction: Values) -> Figure:
    """Draw each converter's predicted power (kW) through the year at an island's best places.

    A panel shows the daily mean, the monthly 90 % interval, and the observed months that were held
    out of the fit.
    """
    places, wecs = prediction["name"], prediction["wec"]
    title = f"Predicted power: {proper(island)}"
    # With many converters there is room for only one place. The result file has all the places.
    shown_pairs = [(p, w) for p in range(len(places)) for w in range(len(wecs))]
    shown_pairs = shown_pairs[: max(1, _MOST_PLACES // len(wecs)) * len(wecs)]
    if not shown_pairs:
        return placeholder(title)
    columns = min(4, len(shown_pairs))
    rows = -(-len(shown_pairs) // columns)
    figure = titled(title, max(7, 3.4 * columns), 1.3 + 2.3 * rows, layout="none")
    figure.subplots_adjust(wspace=0.33, hspace=0.35, **margins(figure, 1.9))
    month_middles = (MONTH_HOURS.cumsum() - MONTH_HOURS / 2) / 24
    for number, (place, wec) in enumerate(shown_pairs):
        axes = figure.add_subplot(rows, columns, number + 1)
        _, low, high = prediction["monthly"][place, wec]
        axes.fill_between(
            month_middles, low, high, color=BLUE, alpha=0.2, lw=0, label="90 % interval"
        )
        axes.plot(
            prediction["day"], prediction["daily"][place, wec, 0], color=BLUE, lw=0.6, label="mean"
        )
        observed = prediction["observed"][place, wec, prediction["held_out"][place] == 1]
        axes.plot(
            np.resize(month_middles, observed.size),
            observed.ravel(),
            ".",
            color=ORANGE,
            label="held-out months",
        )
        name = starred(wecs[wec], prediction["estimated"][wec])
        axes.set_title(f"{name} at {places[place]}", fontsize=9)
        axes.set(
            xticks=month_middles[::3],
            xticklabels=["Jan", "Apr", "Jul", "Oct"],
            ylim=(0, None),
            ylabel="kW",
        )
    note = "* estimated performance" if prediction["estimated"].any() else None
    figure.legend(
        *axes.get_legend_handles_labels(),
        loc="center right",
        title=note,
        frameon=False,
        fontsize=9,
    )
    return figure
