"""The plan: where it stands, where its energy goes, and what it costs."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from swellsite.core.titles import starred
from swellsite.figures.basemap import Basemap
from swellsite.figures.colours import BLUE, COLOURS, INK, ORANGE
from swellsite.figures.files import margins, placeholder, titled
from swellsite.figures.selection_maps import DEMAND_WORDS, draw_demand, legend_below
from swellsite.plan.confidence import CHANGE

_STEPS = {"offshore": "offshore waves", "nearshore": "nearshore", "curtailment": "curtailed"}
_ESTIMATED = "* estimated performance"


def plan_map(
    scenarios: Mapping[str, Mapping[str, gpd.GeoDataFrame]],
    thermal: gpd.GeoDataFrame,
    wecs: Sequence[str],
    restrictions: str,
    basemap: Basemap,
) -> Figure:
    """Each demand scenario's farms, cables and demand, from the layers of its plans."""
    headings = [f"Demand {DEMAND_WORDS[name]}" for name in scenarios]
    figure, panels = basemap.panels(f"The plan: {restrictions}", headings, basemap.box)
    colours, shown = dict(zip(wecs, cycle(COLOURS))), dict[str, bool]()
    most = max([1.0, *(mwh for own in scenarios.values() for mwh in own["plan"]["net_mwh"])])
    for axes, layers in zip(panels, scenarios.values(), strict=True):
        farms, cables = layers["plan"], shapely.get_coordinates(layers["plan_cables"].geometry)
        lines = LineCollection(list(cables.reshape(-1, 2, 2)), color=INK, lw=0.3, alpha=0.5)
        axes.add_collection(lines, False).set_zorder(4)
        sizes, fills = 8 + 36 * farms["net_mwh"] / most, [colours[wec] for wec in farms["wec"]]
        axes.scatter(
            farms["lon"], farms["lat"], sizes, fills, marker="s", ec="white", lw=0.3, zorder=5
        )
        shown |= dict(zip(farms["wec"], farms["estimated"], strict=True))
    handles = [
        Line2D([], [], color=colours[wec], marker="s", ls="", label=starred(wec, shown[wec]))
        for wec in wecs
        if wec in shown
    ]
    handles.append(Line2D([], [], color=INK, lw=0.6, label="cable"))
    handles += draw_demand(panels, [own["plan_points"] for own in scenarios.values()], thermal)
    words = f"The largest square is {most / 1000:,.0f} GWh a year. " * bool(shown)
    legend_below(panels, handles, words + _ESTIMATED * any(shown.values()))
    return figure


def _first_scenario(table: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """The rows of the first scenarios, and words for them."""
    restrictions, scenario = table[["restrictions", "scenario"]].iloc[0]
    own = table[(table["restrictions"] == restrictions) & (table["scenario"] == scenario)]
    return own, f"{restrictions}, demand {DEMAND_WORDS[scenario]}"


def _name(island: object, rows: pd.DataFrame) -> str:
    return starred(island, rows["estimated"].any())


def losses_figure(losses: pd.DataFrame) -> Figure:
    """A waterfall for each island, from its devices in the hindcast's waves to the energy used."""
    title = "From the offshore waves to the energy that is used"
    if losses.empty:
        return placeholder(title)
    table, words = _first_scenario(losses)
    islands = table.groupby("island", sort=False)
    columns = min(len(islands), 3 if len(islands) in (3, 5, 6) else 4)
    rows = -(-len(islands) // columns)
    width, height = max(9, 1.2 + 3.2 * columns), 1.3 + 3 * rows
    figure = titled(f"{title}: {words}", width, height, layout="none")
    figure.subplots_adjust(wspace=0.1, hspace=0.35, **margins(figure, 0.2, 1.4))
    for number, (island, own) in enumerate(islands):
        axes = figure.add_subplot(rows, columns, number + 1, title=_name(island, own))
        left, lost = own["left_gwh"].to_numpy(), own["loss_gwh"].to_numpy()
        widths, starts = [left[0], *lost[1:], left[-1]], [0, *left[1:], 0]
        colours = [BLUE, *np.where(lost[1:] < 0, "#117733", ORANGE), BLUE]
        axes.barh(range(len(widths)), widths, left=starts, color=colours)
        changes = (-100 * own["loss_share"][1:]).round(1)
        shares = [f"{change:+.1f} %" if change else "0" for change in changes]
        totals = [f"{gwh:,.{int(gwh < 100)}f}" for gwh in (left[0], left[-1])]
        ends = np.maximum(starts, np.add(starts, widths))
        for at, text in enumerate([totals[0], *shares, totals[1]]):
            axes.annotate(text, (ends[at], at), (3, 0), textcoords="offset points", va="center")
        names = [_STEPS.get(step, step) for step in own["step"]] + ["used"]
        axes.set_yticks(range(len(names)), names if number % columns == 0 else [])
        axes.set(xlim=(0, 1.33 * ends.max()), ylim=(len(names) - 0.4, -0.6), xlabel="GWh a year")
        axes.locator_params(axis="x", nbins=4)
    if table["estimated"].any():
        figure.legend(handles=[], title=_ESTIMATED, loc="lower right", frameon=False)
    return figure


def costs_figure(curve: pd.DataFrame, sensitivity: pd.DataFrame, currency: str) -> Figure:
    """The LCoE against the share of demand that is met, and against each main assumption."""
    title = "What the plan costs"
    if curve.empty:
        return placeholder(title)
    (curve, words), (sensitivity, _) = _first_scenario(curve), _first_scenario(sensitivity)
    generic = ", at generic costs" * bool(curve["generic_cost"].any())
    figure = titled(f"{title}{generic}: {words}", 14, 5.2)
    yearly, hourly, moves = figure.subplots(1, 3)
    hourly.sharey(yearly)
    for (island, own), colour in zip(curve.groupby("island", sort=False), cycle(COLOURS)):
        style = {"color": colour, "marker": "o", "ms": 4}
        yearly.plot(100 * own["share_covered"], own["lcoe"], label=_name(island, own), **style)
        hourly.plot(100 * own["share_covered_hourly"], own["lcoe_used"], **style)
    for axes, basis, energy in (
        (yearly, "by the year", "produced"),
        (hourly, "by the hour", "used"),
    ):
        axes.set(xlabel=f"net demand met {basis}, %", xlim=(0, 103), title=f"For each kWh {energy}")
        axes.set_ylabel(f"LCoE, {currency}/kWh")
        axes.grid(alpha=0.3)
    yearly.set_ylim(bottom=0)
    _draw_moves(moves, sensitivity)
    note = _ESTIMATED if curve["estimated"].any() else None
    figure.legend(
        *yearly.get_legend_handles_labels(), loc="outside left center", title=note, frameon=False
    )
    return figure


def _draw_moves(axes: Axes, sensitivity: pd.DataFrame) -> None:
    changes = 100 * (
        sensitivity[["lcoe_lower", "lcoe_higher"]].div(sensitivity["lcoe"], axis=0) - 1
    )
    means = changes.groupby(sensitivity["assumption"]).mean()
    means = means.loc[means.abs().sum(axis=1).sort_values().index]
    for column, colour, words in (("lcoe_lower", BLUE, "lower"), ("lcoe_higher", ORANGE, "higher")):
        bars = axes.barh(means.index, means[column], color=colour, label=f"{CHANGE:.0%} {words}")
        axes.bar_label(bars, fmt="%+.1f", padding=2, fontsize=9)
    axes.set(
        xlabel="change of the LCoE, %, as the islands' mean", title="If one assumption is wrong"
    )
    axes.margins(x=0.2)
    axes.set_ylim(bottom=-1.3)  # room for the legend
    axes.legend(loc="lower center", ncols=2, frameon=False, fontsize=9)
