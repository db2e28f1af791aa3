"""Figures of the share of demand that the papers' farms meet, and of their supply curves."""

from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from swellsite.core.titles import starred
from swellsite.demand.hourly import FLAT
from swellsite.figures.colours import BLUE, COLOURS, ORANGE
from swellsite.figures.files import placeholder, titled

_BARS = {
    "annual_share_met": ("on the annual balance", "#bbbbbb"),
    "hourly_share_met": ("hour by hour", BLUE),
    "share_met_without_waves": ("hour by hour, without waves", ORANGE),
}


def _star_if_estimated(table: pd.DataFrame) -> str:
    """Return "*" if any row rests on estimated converter performance, and otherwise ""."""
    return "*" * bool(table["estimated"].any())


def balance_figure(hourly: pd.DataFrame) -> Figure:
    """Draw bars of the share of demand that the needed farms and other renewables meet.

    Each island has bars for the annual and the hourly balance. There is a panel for each
    restriction scenario, and only the first demand scenario is shown.
    """
    title = "Share of demand met by the papers' farms and other renewables, before losses"
    table = hourly[hourly["basis"] == "net"].dropna(subset="hourly_share_met")
    if table.empty:
        return placeholder(title)
    table = table[table["scenario"] == table["scenario"].iloc[0]]
    scenarios = table.groupby("restrictions", sort=False)
    figure = titled(title, max(9, 2 + 4.5 * len(scenarios)), 1.8 + 0.65 * table["island"].nunique())
    for axes, (name, rows) in zip(
        figure.subplots(1, len(scenarios), squeeze=False)[0], scenarios, strict=True
    ):
        for number, (column, (label, colour)) in enumerate(_BARS.items()):
            bars = axes.barh(
                np.arange(len(rows)) + 0.27 * (number - 1),
                100 * rows[column].where(rows[column] >= 1, rows[column].clip(upper=0.999)),
                0.26,
                color=colour,
                label=label,
            )
            axes.bar_label(bars, fmt="%.1f", padding=2, fontsize=8)
        axes.set_yticks(range(len(rows)), list(map(starred, rows["island"], rows["estimated"])))
        axes.set(xlim=(0, 113), xlabel="%", title=f"{name}, {rows['scenario'].iloc[0]} scenario")
        axes.invert_yaxis()
    flat_warnings = [label for name, label in FLAT.items() if table[name].any()]
    note = "\n".join(
        [*flat_warnings, *["* estimated performance"] * len(_star_if_estimated(table))]
    )
    figure.legend(
        *axes.get_legend_handles_labels(), loc="outside right center", title=note, frameon=False
    )
    return figure


def supply_figure(curves: pd.DataFrame, currency: str) -> Figure:
    """Draw each island's supply curve: its farms' LCoE against their cumulative net energy.

    The farms go from the cheapest up. There is a panel for each restriction scenario, and only the
    first demand scenario is shown.
    """
    title = "Supply curves" + ", at generic costs" * bool(curves["generic_cost"].any())
    if curves.empty:
        return placeholder(title)
    table = curves[curves["scenario"] == curves["scenario"].iloc[0]]
    scenarios = table.groupby("restrictions", sort=False)
    colours = dict(zip(table["island"].unique(), cycle(COLOURS)))
    figure = titled(title, max(9, 2 + 5 * len(scenarios)), 5)
    panels = figure.subplots(1, len(scenarios), squeeze=False, sharey=True)[0]
    for axes, (name, rows) in zip(panels, scenarios, strict=True):
        for island, island_farms in rows.groupby("island", sort=False):
            edges = np.append(0, island_farms["cumulative_gwh"])
            axes.stairs(
                island_farms["lcoe"],
                edges,
                baseline=None,
                lw=1.8,
                color=colours[island],
            )
        axes.set(
            xlabel="net GWh a year",
            title=f"{name}, {rows['scenario'].iloc[0]} scenario",
            xlim=(0, None),
        )
    handles = [
        Line2D(
            [], [], color=colours[island], label=starred(island, island_farms["estimated"].any())
        )
        for island, island_farms in table.groupby("island", sort=False)
    ]
    note = "* estimated performance" if _star_if_estimated(table) else None
    figure.legend(handles=handles, loc="outside right center", title=note, frameon=False)
    panels[0].set(
        ylabel=f"LCoE, {currency}/kWh",
        ylim=(0, min(1.05 * table["lcoe"].max(), 4 * table["lcoe"].median())),
    )
    return figure
