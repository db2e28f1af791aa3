"""The ranking by WLS, and the hindcast against buoys."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from swellsite.atlas.colours import BLUE, COLOURS
from swellsite.atlas.figures import placeholder, titled
from swellsite.farms.wls import TERMS
from swellsite.validation.pairs import UNITS, statistics

_BEST = 8


def wls_figure(table: pd.DataFrame, weights: Mapping[str, float]) -> Figure:
    """The best places of each converter in the first restriction scenario, term by term."""
    table = table.dropna(subset="wls")
    if table.empty:
        return placeholder("Location suitability")
    scenario = table["restrictions"].iloc[0]
    groups = table[table["restrictions"] == scenario].groupby("wec", sort=False)
    columns = min(3, len(groups))
    rows = -(-len(groups) // columns)
    title = "Location suitability, WLS" + f": {scenario}" * bool(scenario)
    figure = titled(title, 2 + 4.2 * columns, 0.9 + 2.2 * rows)
    for number, (wec, places) in enumerate(groups):
        best, axes = places.head(_BEST), figure.add_subplot(rows, columns, number + 1)
        left = np.zeros(len(best))
        for (name, term), colour in zip(TERMS.items(), COLOURS, strict=False):
            width = weights[name] * best[term].fillna(0).to_numpy()
            axes.barh(
                range(len(best)), width, left=left, color=colour, label=name.replace("_", " ")
            )
            left = left + width
        labels = best["island"] + " " + best["place"] if "island" in best else best["place"]
        axes.set_yticks(range(len(best)), labels, fontsize=8)
        axes.set_title(wec + "*" * bool(best["estimated"].any()), fontsize=10)
        axes.invert_yaxis()
    note = "* estimated performance" if table["estimated"].any() else None
    figure.legend(
        *axes.get_legend_handles_labels(), loc="outside right center", title=note, frameon=False
    )
    return figure


def quantile_figure(pairs: Mapping[str, pd.DataFrame]) -> Figure:
    """A row of Q-Q plots for each buoy."""
    figure = titled("The hindcast against buoys, quantile by quantile", 14, 0.8 + 3.5 * len(pairs))
    shares = np.concatenate([np.arange(1, 100) / 100, [0.995, 0.999]])
    panels = figure.subplots(len(pairs), len(UNITS), squeeze=False)
    for row, (name, table) in zip(panels, pairs.items(), strict=True):
        for axes, (quantity, unit) in zip(row, UNITS.items(), strict=True):
            both = table[[f"{quantity}_buoy", f"{quantity}_hindcast"]].dropna().to_numpy()
            axes.set(xlabel=f"buoy, {unit}", ylabel=f"hindcast, {unit}", aspect=1)
            axes.set_title(f"{name}: {quantity}", fontsize=10)
            found = statistics(both[:, 1], both[:, 0])
            words = f"{len(both):,} pairs\nbias {found['bias']:+.2f}\n"
            words += f"RMSE {found['rmse']:.2f}\nr {found['correlation']:.2f}"
            axes.text(0.04, 0.96, words, transform=axes.transAxes, va="top", fontsize=9)
            if len(both):
                quantiles = np.quantile(both, shares, axis=0)
                axes.plot(*[[0, 1.05 * quantiles.max()]] * 2, color="#999999", lw=0.8)
                axes.plot(*quantiles.T, ".", color=BLUE)
    return figure
