"""The hindcast against buoys."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from swellsite.figures.colours import BLUE
from swellsite.figures.files import titled
from swellsite.validation.pairs import UNITS, statistics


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
