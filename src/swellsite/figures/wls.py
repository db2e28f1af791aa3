"""The figure of the places' ranking by WLS, the index of a location's suitability."""

import numpy as np
import pandas as pd
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from swellsite.climate.wls import TERMS
from swellsite.core.titles import proper, starred
from swellsite.figures.colours import COLOURS
from swellsite.figures.files import margins, placeholder, titled
from swellsite.study.settings.method.wls import WlsWeights

_MOST_PLACES = 8


def wls_figure(table: pd.DataFrame, weights: WlsWeights) -> Figure:
    """Draw each converter's best places by WLS, as bars that stack the index's weighted terms.

    Only the first restriction scenario is shown.
    """
    table = table.dropna(subset="wls", ignore_index=True)
    if table.empty:
        return placeholder("Location suitability")
    scenario = table["restrictions"].iloc[0]
    groups = table[table["restrictions"] == scenario].groupby("wec", sort=False)
    columns = min(3, len(groups))
    rows = -(-len(groups) // columns)
    title = "Location suitability, WLS" + f": {scenario}" * bool(scenario)
    figure = titled(title, 2 + 4.2 * columns, 1.1 + 2.2 * rows, layout="none")
    names = (
        table["island"].map(proper) + " " + table["place"] if "island" in table else table["place"]
    )
    label_inches = min(0.15 + 0.07 * names.str.len().max(), 2.8)
    gap = (label_inches + 0.2) / (4 - label_inches)
    figure.subplots_adjust(wspace=gap, hspace=0.35, **margins(figure, 2.1, label_inches + 0.1))
    for number, (wec, places) in enumerate(groups):
        best, axes = places.head(_MOST_PLACES), figure.add_subplot(rows, columns, number + 1)
        left = np.zeros(len(best))
        for (name, term), colour in zip(TERMS.items(), COLOURS, strict=False):
            width = dict(weights)[name] * best[term].fillna(0).to_numpy()
            bars = [
                [
                    (start, y - 0.4),
                    (start + length, y - 0.4),
                    (start + length, y + 0.4),
                    (start, y + 0.4),
                ]
                for y, (start, length) in enumerate(zip(left, width, strict=True))
            ]
            axes.add_collection(
                PolyCollection(bars, color=colour, lw=0, label=name.replace("_", " "))
            )
            left = left + width
        axes.set_yticks(range(len(best)), names[best.index], fontsize=8)
        axes.set_title(starred(wec, best["estimated"].any()), fontsize=10)
        axes.set(xlim=(0, 1.05 * max(left.max(), 0.1)), ylim=(len(best) - 0.4, -0.6))
    note = "* estimated performance" if table["estimated"].any() else None
    figure.legend(*axes.get_legend_handles_labels(), loc="center right", title=note, frameon=False)
    return figure
