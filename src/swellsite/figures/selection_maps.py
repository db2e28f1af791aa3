"""Maps of which converter each index chooses, and of which farms serve which demand."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import geopandas as gpd
import numpy as np
import pandas as pd
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from swellsite.farms.selection import INDICES
from swellsite.figures.basemap import Basemap, fill
from swellsite.figures.colours import COLOURS, INK, RED

_HEADINGS = {"aep": "annual energy", "capacity_factor": "capacity factor", "lcoe": "LCoE"}
_DEMAND = {"island": "by island", "community": "by community", "grid": "by substation"}


def converter_map(
    layers: Mapping[str, pd.DataFrame],
    wecs: Sequence[str],
    optimised: bool,
    scenario: str,
    basemap: Basemap,
) -> Figure:
    """The best single converter by each index (Del Río-Gamero et al. 2024, Fig. 7)."""
    generators = "optimised generators" if optimised else "generators as rated"
    title = f"The best single converter, with {generators}: {scenario}"
    figure, panels = basemap.sheet(title, len(INDICES), basemap.box)
    choices, candidates = layers["choices"], layers["candidates"]
    choices = choices[choices["optimised"] == optimised].dropna(subset="wec_single")
    colours = dict(zip(wecs, cycle(COLOURS)))
    for axes, index in zip(panels, INDICES, strict=True):
        axes.set_title(f"by {_HEADINGS.get(index, index.upper())}", fontsize=10)
        own = layers["sites"][["site", "geometry"]].merge(choices[choices["by"] == index])
        fill(axes, own.geometry, facecolor=[colours[w] for w in own["wec_single"]], linewidth=0)
    estimated = set(candidates["wec"][candidates["estimated"].astype(bool)])
    shown = [wec for wec in wecs if wec in set(choices["wec_single"])]
    figure.legend(
        handles=[Patch(color=colours[w], label=w + "*" * (w in estimated)) for w in shown],
        loc="outside right center",
        title="* estimated performance" if estimated & set(shown) else None,
        frameon=False,
    )
    return figure


def demand_map(
    scenarios: Mapping[str, tuple[gpd.GeoDataFrame, gpd.GeoDataFrame]],
    restrictions: str,
    basemap: Basemap,
) -> Figure:
    """Each scenario's demand points and farms (Del Río-Gamero et al. 2024, Figs 3 to 5 and 17)."""
    headings = [f"Demand {_DEMAND[name]}" for name in scenarios]
    title = f"The farms that the net demand needs: {restrictions}"
    figure, panels = basemap.panels(title, headings, basemap.box)
    most = max([1.0, *(gwh for points, _ in scenarios.values() for gwh in points["demand_gwh"])])
    for axes, (points, farms) in zip(panels, scenarios.values(), strict=True):
        needed = farms[farms["needed_net"].astype(bool)]
        fill(axes, farms.geometry, facecolor="white", edgecolor="#999999", linewidth=0.3)
        if len(needed):
            ends = (0, farms["aep_farm"].max() / 1000)
            squares = fill(axes, needed.geometry, array=needed["aep_farm"] / 1000, clim=ends, lw=0)
            star = ", partly estimated" * bool(needed["estimated"].any())
            figure.colorbar(squares, ax=axes, label=f"GWh a year{star}", shrink=0.8)
            links = np.reshape(needed[["lon", "lat", "to_lon", "to_lat"]].to_numpy(), (-1, 2, 2))
            axes.add_collection(LineCollection(list(links), color=INK, lw=0.25, zorder=4), False)
        sizes = 3 + 200 * points["demand_gwh"] / most
        axes.scatter(points["lon"], points["lat"], sizes, RED, alpha=0.6, lw=0, zorder=5)
    largest = f"demand; this is {most:,.0f} GWh a year"
    handles = [
        Line2D([], [], color=RED, alpha=0.6, marker="o", ms=14, mew=0, ls="", label=largest),
        Patch(facecolor="white", edgecolor="#999999", label="farm that is not needed"),
    ]
    panels[-1].legend(
        handles=handles, loc="upper center", bbox_to_anchor=(0.5, -0.05), frameon=False
    )
    return figure
