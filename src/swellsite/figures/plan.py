"""Figures of the plan: where its farms stand, where its energy is lost, and what it costs."""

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
from swellsite.plan.uncertainty import CHANGE

_STEP_LABELS = {"offshore": "offshore waves", "nearshore": "nearshore", "curtailment": "curtailed"}
_ESTIMATED = "* estimated performance"


def plan_map(
    scenarios: Mapping[str, Mapping[str, gpd.GeoDataFrame]],
    thermal: gpd.GeoDataFrame,
    wecs: Sequence[str],
    restrictions: str,
    basemap: Basemap,
) -> Figure:
    """Draw a map of the plan's farms, cables and demand for each demand scenario.

    `scenarios` holds the layers of each scenario's plans, and `thermal` the thermal power stations.
    """
    headings = [f"Demand {DEMAND_WORDS[name]}" for name in scenarios]
    figure, panels = basemap.panels(f"The plan: {restrictions}", headings, basemap.box)
    colours, is_estimated = dict(zip(wecs, cycle(COLOURS))), dict[str, bool]()
    largest_mwh = max(
        [
            1.0,
            *(mwh for plan_layers in scenarios.values() for mwh in plan_layers["plan"]["net_mwh"]),
        ]
    )
    for axes, layers in zip(panels, scenarios.values(), strict=True):
        farms, cables = layers["plan"], shapely.get_coordinates(layers["plan_cables"].geometry)
        lines = LineCollection(list(cables.reshape(-1, 2, 2)), color=INK, lw=0.3, alpha=0.5)
        axes.add_collection(lines, False).set_zorder(4)
        sizes, fills = (
            8 + 36 * farms["net_mwh"] / largest_mwh,
            [colours[wec] for wec in farms["wec"]],
        )
        axes.scatter(
            farms["lon"], farms["lat"], sizes, fills, marker="s", ec="white", lw=0.3, zorder=5
        )
        is_estimated |= dict(zip(farms["wec"], farms["estimated"], strict=True))
    handles = [
        Line2D([], [], color=colours[wec], marker="s", ls="", label=starred(wec, is_estimated[wec]))
        for wec in wecs
        if wec in is_estimated
    ]
    handles.append(Line2D([], [], color=INK, lw=0.6, label="cable"))
    handles += draw_demand(
        panels, [plan_layers["plan_points"] for plan_layers in scenarios.values()], thermal
    )
    size_note = f"The largest square is {largest_mwh / 1000:,.0f} GWh a year. " * bool(is_estimated)
    legend_below(panels, handles, size_note + _ESTIMATED * any(is_estimated.values()))
    return figure


def _first_scenario(table: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """Return the rows of the first restriction and demand scenario, and a label that names them."""
    restrictions, scenario = table[["restrictions", "scenario"]].iloc[0]
    rows = table[(table["restrictions"] == restrictions) & (table["scenario"] == scenario)]
    return rows, f"{restrictions}, demand {DEMAND_WORDS[scenario]}"


def _island_label(island: object, rows: pd.DataFrame) -> str:
    """Return an island's name, with a star if any of its rows rests on estimated performance."""
    return starred(island, rows["estimated"].any())


def losses_figure(losses: pd.DataFrame) -> Figure:
    """Draw a waterfall chart of each island's energy losses, for the first scenarios.

    It starts from the energy of the devices in the hindcast's waves, and ends at the energy used.
    """
    title = "From the offshore waves to the energy that is used"
    if losses.empty:
        return placeholder(title)
    table, scenario_label = _first_scenario(losses)
    islands = table.groupby("island", sort=False)
    columns = min(len(islands), 3 if len(islands) in (3, 5, 6) else 4)
    rows = -(-len(islands) // columns)
    width, height = max(9, 1.2 + 3.2 * columns), 1.3 + 3 * rows
    figure = titled(f"{title}: {scenario_label}", width, height, layout="none")
    figure.subplots_adjust(wspace=0.1, hspace=0.35, **margins(figure, 0.2, 1.4))
    for number, (island, steps) in enumerate(islands):
        axes = figure.add_subplot(rows, columns, number + 1, title=_island_label(island, steps))
        remaining_gwh, lost_gwh = steps["left_gwh"].to_numpy(), steps["loss_gwh"].to_numpy()
        widths, starts = (
            [remaining_gwh[0], *lost_gwh[1:], remaining_gwh[-1]],
            [0, *remaining_gwh[1:], 0],
        )
        colours = [BLUE, *np.where(lost_gwh[1:] < 0, "#117733", ORANGE), BLUE]
        axes.barh(range(len(widths)), widths, left=starts, color=colours)
        changes = (-100 * steps["loss_share"][1:]).round(1)
        shares = [f"{change:+.1f} %" if change else "0" for change in changes]
        totals = [f"{gwh:,.{int(gwh < 100)}f}" for gwh in (remaining_gwh[0], remaining_gwh[-1])]
        ends = np.maximum(starts, np.add(starts, widths))
        for bar_index, text in enumerate([totals[0], *shares, totals[1]]):
            axes.annotate(
                text, (ends[bar_index], bar_index), (3, 0), textcoords="offset points", va="center"
            )
        names = [_STEP_LABELS.get(step, step) for step in steps["step"]] + ["used"]
        axes.set_yticks(range(len(names)), names if number % columns == 0 else [])
        axes.set(xlim=(0, 1.33 * ends.max()), ylim=(len(names) - 0.4, -0.6), xlabel="GWh a year")
        axes.locator_params(axis="x", nbins=4)
    if table["estimated"].any():
        figure.legend(handles=[], title=_ESTIMATED, loc="lower right", frameon=False)
    return figure


def costs_figure(curve: pd.DataFrame, sensitivity: pd.DataFrame, currency: str) -> Figure:
    """Draw the plan's LCoE against the share of demand met, and its sensitivity to assumptions."""
    title = "What the plan costs"
    if curve.empty:
        return placeholder(title)
    (curve, scenario_label), (sensitivity, _) = _first_scenario(curve), _first_scenario(sensitivity)
    generic = ", at generic costs" * bool(curve["generic_cost"].any())
    figure = titled(f"{title}{generic}: {scenario_label}", 14, 5.2)
    yearly, hourly, sensitivity_axes = figure.subplots(1, 3)
    hourly.sharey(yearly)
    for (island, island_curve), colour in zip(curve.groupby("island", sort=False), cycle(COLOURS)):
        style = {"color": colour, "marker": "o", "ms": 4}
        yearly.plot(
            100 * island_curve["share_covered"],
            island_curve["lcoe"],
            label=_island_label(island, island_curve),
            **style,
        )
        hourly.plot(100 * island_curve["share_covered_hourly"], island_curve["lcoe_used"], **style)
    for axes, basis, energy in (
        (yearly, "by the year", "produced"),
        (hourly, "by the hour", "used"),
    ):
        axes.set(xlabel=f"net demand met {basis}, %", xlim=(0, 103), title=f"For each kWh {energy}")
        axes.set_ylabel(f"LCoE, {currency}/kWh")
        axes.grid(alpha=0.3)
    yearly.set_ylim(bottom=0)
    _draw_sensitivity(sensitivity_axes, sensitivity)
    note = _ESTIMATED if curve["estimated"].any() else None
    figure.legend(
        *yearly.get_legend_handles_labels(), loc="outside left center", title=note, frameon=False
    )
    return figure


def _draw_sensitivity(axes: Axes, sensitivity: pd.DataFrame) -> None:
    """Draw bars of how much the LCoE changes (%) when each assumption is lowered or raised.

    Each bar is the mean over the islands.
    """
    changes = 100 * (
        sensitivity[["lcoe_lower", "lcoe_higher"]].div(sensitivity["lcoe"], axis=0) - 1
    )
    means = changes.groupby(sensitivity["assumption"]).mean()
    means = means.loc[means.abs().sum(axis=1).sort_values().index]
    for column, colour, direction in (
        ("lcoe_lower", BLUE, "lower"),
        ("lcoe_higher", ORANGE, "higher"),
    ):
        bars = axes.barh(
            means.index, means[column], color=colour, label=f"{CHANGE:.0%} {direction}"
        )
        axes.bar_label(bars, fmt="%+.1f", padding=2, fontsize=9)
    axes.set(
        xlabel="change of the LCoE, %, as the islands' mean", title="If one assumption is wrong"
    )
    axes.margins(x=0.2)
    axes.set_ylim(bottom=-1.3)  # This leaves room for the legend.
    axes.legend(loc="lower center", ncols=2, frameon=False, fontsize=9)
