"""The figure that compares the modelled waves with the measurements of buoys."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from swellsite.figures.colours import BLUE, ORANGE
from swellsite.figures.files import titled
from swellsite.validation.pairs import UNITS, statistics

_STYLES = {
    "hindcast": ("nearest cell", "#888888"),
    "nearshore": ("at the buoy", BLUE),
    "corrected": ("corrected by other years", ORANGE),
}


def quantile_figure(pairs: Mapping[str, pd.DataFrame]) -> Figure:
    """Draw a row of quantile-quantile (Q-Q) plots for each buoy, with one plot per quantity."""
    figure = titled("The model against buoys, quantile by quantile", 14, 0.8 + 4.2 * len(pairs))
    probabilities = np.concatenate([np.arange(1, 100) / 100, [0.995, 0.999]])
    panels = figure.subplots(len(pairs), len(UNITS), squeeze=False)
    for row, (name, table) in zip(panels, pairs.items(), strict=True):
        for axes, (quantity, unit) in zip(row, UNITS.items(), strict=True):
            axes.set(xlabel=f"buoy, {unit}", ylabel=f"model, {unit}", box_aspect=1)
            axes.set_title(f"{name}: {quantity}, {len(table):,} pairs", fontsize=10)
            largest = 0.0
            for model, (model_label, colour) in _STYLES.items():
                paired = table[[("buoy", quantity), (model, quantity)]].dropna().to_numpy(float)
                if len(paired):
                    errors, quantiles = (
                        statistics(paired[:, 1], paired[:, 0]),
                        np.quantile(paired, probabilities, axis=0),
                    )
                    label = f"{model_label}: bias {errors['bias']:+.2f}, RMSE {errors['rmse']:.2f}"
                    axes.plot(*quantiles.T, ".", color=colour, label=label)
                    largest = max(largest, quantiles.max())
            if largest:
                axes.plot(*[[0, 1.05 * largest]] * 2, color="#999999", lw=0.8, zorder=1)
                axes.legend(
                    loc="upper center",
                    bbox_to_anchor=(0.45, -0.17),
                    frameon=False,
                    fontsize=8,
                    handletextpad=0,
                )
    return figure
