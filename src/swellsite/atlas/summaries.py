"""The atlas's tables: which columns of the results they show, and their headings and formats."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import pandas as pd

from swellsite.atlas.overview import Overview
from swellsite.core.titles import index_words, proper

_ROW_KEYS = ["island", "restrictions", "scenario"]


def percent(share: float, decimals: int) -> str:
    """Format a share (0 to 1) as a percentage. A share below 1 is never rounded up to 100 %."""
    return f"{min(share, 1 - 0.1 ** (decimals + 2)) if share < 1 else share:.{decimals}%}"


class Column(NamedTuple):
    """A column of an atlas table: its name in the rows, its heading and its format.

    `form` is a number of decimals, or one of these words: `text`; `prose` for long text; `starred`
    for a name that gets a star if the row is estimated; `site` for a site's location; `%` for a
    share; `ratings` for a capacity in MW, which is followed by the nominal capacity if that
    differs.
    """

    name: str
    heading: str
    form: str | int = "text"

    @property
    def is_number(self) -> bool:
        """Return whether the column is sorted and aligned as numbers."""
        return self.form in ("%", "ratings") or isinstance(self.form, int)

    def shown(self, row: Mapping[str, Any]) -> str:
        """Return this column's value in a row, formatted for people to read."""
        value = row[self.name]
        if pd.isna(value):
            return "–"
        if self.form == "%":
            return percent(value, 1)
        if self.form == "ratings":
            capacity, nominal = (
                f"{mw:,.{int(mw < 100)}f}" for mw in (value, row["capacity_nominal_mw"])
            )
            return capacity if capacity == nominal else f"{capacity} ({nominal})"
        if self.is_number:
            return f"{value:,.{self.form}f}"
        if self.form == "site":
            return str(row["where"] if isinstance(row.get("where"), str) else value)
        estimated = self.form == "starred" and row.get(f"{self.name}_estimated", row["estimated"])
        is_name = self.name in ("island", "wec") or value == row.get("island")
        return (proper(value) if is_name else str(value)) + "*" * bool(estimated)


class Table(NamedTuple):
    """The columns and rows of an atlas table.

    The page shows a row that has `restrictions` or `scenario` only when the reader selects that
    one.
    """

    columns: list[Column]
    rows: list[dict[str, Any]]


def table(frame: pd.DataFrame, *columns: tuple[Any, ...]) -> Table:
    """Return an atlas table of a frame. Each column is given as (name, heading[, form])."""
    return Table([Column(*column) for column in columns], frame.to_dict("records"))


ISLAND, SITE, WEC = ("island", "Island"), ("site", "Site", "site"), ("wec", "Converter", "starred")
MW = ("capacity_mw", "MW (nominal)", "ratings")


def demand_balance(tables: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """Return the annual and the hourly balance of demand in one table, by island and scenario.

    The columns are on the basis of net demand. Those that end in `_gross` are for the gross demand.
    """
    hourly = tables["hourly"].drop(columns=["farms_needed", "estimated", "synthetic"])
    demand = tables["demand"].merge(hourly)
    gross, net = (demand[demand["basis"] == basis] for basis in ("gross", "net"))
    return net.merge(gross, on=_ROW_KEYS, suffixes=("", "_gross"))


def summaries(tables: Mapping[str, pd.DataFrame], study: Overview) -> dict[str, Table]:
    """Return the atlas's tables by name, other than the plan's, for the results that exist."""
    makers = {
        "shortlist": _shortlist_table,
        "demand": _demand_table,
        "areas": _area_table,
        "programme": _programme_table,
        "selection": _selection_table,
        "yields": _yield_table,
        "validation": _validation_table,
    }
    if "site_yields" in tables:
        tables = {**tables, "yields": tables["site_yields"]}
    return {
        name: make(demand_balance(tables) if name == "demand" else tables[name], study)
        for name, make in makers.items()
        if name in tables
    }


def _shortlist_table(frame: pd.DataFrame, study: Overview) -> Table:
    """Return the table of the shortlisted farms of the papers' method, with their ranks."""
    return table(
        frame.assign(needed=frame["needed"].map({True: "yes", False: "no"})),
        ISLAND,
        ("rank", "Rank", 0),
        SITE,
        WEC,
        ("needed", "Needed"),
        ("lat", "Lat", 3),
        ("lon", "Lon", 3),
        ("devices", "Devices", 0),
        MW,
        ("energy_gwh", "GWh a year", 1),
        ("p90_gwh", "P90, GWh", 1),
        ("capacity_factor", "Capacity factor", "%"),
        ("capacity_factor_nominal", "On the nominal rating", "%"),
        ("lcoe", f"LCoE, {study.currency}/kWh", 2),
        ("potential", "Potential", 2),
        ("demand_point", "Serves"),
        ("distance_km", "km away", 0),
    )


def _demand_table(frame: pd.DataFrame, _: Overview) -> Table:
    """Return the table of each island's demand, and how much of it the papers' farms meet."""
    return table(
        frame.assign(co2_kt=frame["co2_avoided_t"] / 1000),
        ("island", "Island", "starred"),
        ("demand_gwh_gross", "Demand, GWh", 1),
        ("farms_needed_gross", "Farms for the demand", 0),
        ("demand_gwh", "Net demand, GWh", 1),
        ("farms_needed", "Farms for the net demand", 0),
        ("farms_available", "Farms possible", 0),
        MW,
        ("share_covered", "Net demand met, annual", "%"),
        ("co2_kt", "CO₂ avoided, kt", 0),
        ("annual_share_met", "All demand met, annual", "%"),
        ("hourly_share_met", "All demand met, hourly", "%"),
        ("spilled_gwh", "Curtailed, GWh", 0),
        ("longest_shortfall_h", "Longest shortfall, h", 0),
        ("store_for_90_mwh", "Storage for 90 %, MWh", 0),
        ("store_for_99_mwh", "Storage for 99 %, MWh", 0),
    )


def _area_table(frame: pd.DataFrame, _: Overview) -> Table:
    """Return the table of each island's sea area down to each depth, and how much of it is free."""
    return table(
        frame,
        ISLAND,
        ("depth_m", "From the shore down to, m", 0),
        ("total_km2", "Sea, km²", 1),
        ("free_km2", "Free, km²", 1),
        ("free_share", "Share", "%"),
    )


def _programme_table(frame: pd.DataFrame, _: Overview) -> Table:
    """Return the table of how the choice of farms was solved, and its gain over a greedy choice."""
    solved = frame[frame["merit"] > 0]
    return table(
        solved.assign(gain=solved["merit"] / solved["merit_greedy"] - 1),
        ISLAND,
        ("solved_with", "Solved with"),
        ("options", "Options", 0),
        ("gain", "Gain over greedy choice", "%"),
        ("gap", "Proven gap", "%"),
    )


def _selection_table(frame: pd.DataFrame, _: Overview) -> Table:
    """Return the table that compares choosing a converter as a single device and as a farm."""
    aggregations = dict.fromkeys(
        ["sites", "sites_that_differ", "aep_farm_of_single", "aep_farm"], "sum"
    )
    aggregations |= {"largest_gain": "max", "estimated": "any"}
    sums = (
        frame.groupby(["restrictions", "by", "optimised"], sort=False)
        .agg(aggregations)
        .reset_index()
    )
    return table(
        sums.assign(
            by=[index_words(index) for index in sums["by"]],
            generator=sums["optimised"].map({True: "optimised", False: "as rated"}),
            single_gwh=sums["aep_farm_of_single"] / 1000,
            farm_gwh=sums["aep_farm"] / 1000,
        ),
        ("by", "Index", "starred"),
        ("generator", "Generator"),
        ("sites", "Sites", 0),
        ("sites_that_differ", "Choice differs", 0),
        ("single_gwh", "Best single × devices, GWh", 0),
        ("farm_gwh", "Best farm, GWh", 0),
        ("largest_gain", "Largest gain at a site, ×", 2),
    )


def _yield_table(frame: pd.DataFrame, study: Overview) -> Table:
    """Return the table of each converter's median annual energy (AEP) and capacity factor."""
    quantities = ["aep", "capacity_factor", "capacity_factor_optimised", "aep_loss"]
    aggregations = dict.fromkeys(quantities, "median") | {"estimated": "any"}
    medians = frame.groupby("wec", sort=False).agg(aggregations).reset_index()
    return table(
        medians.assign(source=medians["wec"].map(study.converters)),
        WEC,
        ("aep", "MWh a year", 0),
        ("capacity_factor", "Capacity factor", "%"),
        ("capacity_factor_optimised", "With optimised generator", "%"),
        ("aep_loss", "Energy lost by optimising", "%"),
        ("source", "Source", "prose"),
    )


def _validation_table(frame: pd.DataFrame, _: Overview) -> Table:
    """Return the table of the errors of the modelled waves against each buoy."""
    model_columns = [
        (f"{name}_{model}", f"{heading} {model_label}", 2)
        for model, model_label in (("nearshore", "at the buoy"), ("corrected", "when corrected"))
        for name, heading in (("bias", "Bias"), ("rmse", "RMSE"))
        if frame[f"bias_{model}"].notna().any()
    ]
    return table(
        frame,
        ("buoy", "Buoy"),
        ("quantity", "Quantity"),
        ("unit", "Unit"),
        ("pairs", "Pairs", 0),
        ("mean_buoy", "Buoy's mean", 2),
        ("bias", "Bias", 2),
        ("rmse", "RMSE", 2),
        ("scatter_index", "Scatter index", 2),
        ("correlation", "Correlation", 2),
        *model_columns,
    )
