"""Maps of which converter each index chooses, and of which farms serve which demand."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from swellsite.core.titles import index_words, starred
from swellsite.farms.selection import INDICES
from swellsite.figures.basemap import Basemap, fill
from swellsite.figures.colours import COLOURS, INK, RED

DEMAND_WORDS = {"island": "by island", "community": "by community", "grid": "by substation"}


def converter_map(
    layers: Mapping[str, pd.DataFrame],
    wecs: Sequence[str],
    optimised: bool,
    scenario: str,
    basemap: Basemap,
) -> Figure:
    """Draw a map for each selection index, showing the best single converter at each site.

    The figure follows Del Río-Gamero et al. 2024, Fig. 7.
    """
    generators = "optimised generators" if optimised else "generators as rated"
    title = f"The best single converter, with {generators}: {scenario}"
    figure, panels = basemap.sheet(title, len(INDICES), basemap.box)
    choices, candidates = layers["choices"], layers["candidates"]
    choices = choices[choices["optimised"] == optimised].dropna(subset="wec_single")
    colours = dict(zip(wecs, cycle(COLOURS)))
    for axes, index in zip(panels, INDICES, strict=True):
        axes.set_title(f"by {index_words(index)}", fontsize=10)
        site_choices = layers["sites"][["site", "geometry"]].merge(choices[choices["by"] == index])
        fill(
            axes,
            site_choices.geometry,
            facecolor=[colours[w] for w in site_choices["wec_single"]],
            linewidth=0,
        )
    estimated = set(candidates["wec"][candidates["estimated"].astype(bool)])
    shown_wecs = [wec for wec in wecs if wec in set(choices["wec_single"])]
    figure.legend(
        handles=[Patch(color=colours[w], label=starred(w, w in estimated)) for w in shown_wecs],
        loc="outside right center",
        title="* estimated performance" if estimated & set(shown_wecs) else None,
        frameon=False,
    )
    return figure


def demand_map(
    scenarios: Mapping[str, tuple[gpd.GeoDataFrame, gpd.GeoDataFrame]],
    thermal: gpd.GeoDataFrame,
    restrictions: str,
    basemap: Basemap,
) -> Figure:
    """Draw a map for each demand scenario, with its demand points and the farms that serve them.

    `scenarios` holds the demand points and the farms of each scenario. The figure follows Del
    Río-Gamero et al. 2024, Figs 3 to 5 and 17.
    """
    headings = [f"Demand {DEMAND_WORDS[name]}" for name in scenarios]
    title = f"The papers' farms for the net demand: {restrictions}"
    figure, panels = basemap.panels(title, headings, basemap.box)
    for axes, (_, farms) in zip(panels, scenarios.values(), strict=True):
        needed = farms[farms["needed"].astype(bool)]
        fill(axes, farms.geometry, facecolor="white", edgecolor="#999999", linewidth=0.3)
        if len(needed):
            gwh_range = (0, farms["aep_farm"].max() / 1000)
            squares = fill(
                axes, needed.geometry, array=needed["aep_farm"] / 1000, clim=gwh_range, lw=0
            )
            star = ", partly estimated" * bool(needed["estimated"].any())
            figure.colorbar(squares, ax=axes, label=f"GWh a year{star}", shrink=0.8)
            links = np.reshape(needed[["lon", "lat", "to_lon", "to_lat"]].to_numpy(), (-1, 2, 2))
            axes.add_collection(LineCollection(list(links), color=INK, lw=0.25, zorder=4), False)
    handles = draw_demand(panels, [points for points, _ in scenarios.values()], thermal)
    unneeded = Patch(facecolor="white", edgecolor="#999999", label="farm that is not needed")
    legend_below(panels, [*handles, unneeded])
    return figure


def draw_demand(
    panels: Sequence[Axes], points: Sequence[pd.DataFrame], thermal: pd.DataFrame
) -> list[Line2D]:
    """Draw each panel's demand points and the thermal stations, and return the legend's entries."""
    largest_gwh = max(
        [1.0, *(gwh for panel_points in points for gwh in panel_points["demand_gwh"])]
    )
    style: dict[str, Any] = {"color": "black", "marker": "^", "ms": 5, "mfc": "none", "ls": ""}
    for axes, panel_points in zip(panels, points, strict=True):
        sizes = 3 + 200 * panel_points["demand_gwh"] / largest_gwh
        dots = axes.scatter(
            panel_points["lon"], panel_points["lat"], sizes, RED, alpha=0.6, lw=0, zorder=5
        )
        if (
            len(panel_points) > 2000
        ):  # So many points would swell a PDF, and hide the farms and their cables.
            dots.set(rasterized=True, zorder=3.9)
        axes.plot(thermal["lon"], thermal["lat"], zorder=5.5, **style)
    demand_label = f"demand; this is {largest_gwh:,.0f} GWh a year"
    handles = [
        Line2D([], [], color=RED, alpha=0.6, marker="o", ms=14, mew=0, ls="", label=demand_label)
    ]
    if len(thermal):
        mw = thermal["capacity_mw"].sum(skipna=False)
        thermal_label = "thermal station" + f"; {mw:,.0f} MW in all" * bool(mw > 0)
        handles.append(Line2D([], [], label=thermal_label, **style))
    return handles


def legend_below(panels: Sequence[Axes], handles: Sequence[Artist], title: str = "") -> None:
    """Add one legend below all the panels.

    It may reach beyond the figure, so save the figure with `crop=True`.
    """
    is_stacked = panels[0].get_gridspec().ncols == 1  # type: ignore[union-attr]
    legend = panels[-1 if is_stacked else len(panels) // 2].legend(
        handles=handles, title=title, loc="upper center", bbox_to_anchor=(0.5, -0.06), ncols=2
    )
    legend.set(frame_on=False, in_layout=is_stacked)
