"""The atlas: one HTML file that holds its own pictures."""

from base64 import b64encode
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd

from swellsite import __version__
from swellsite.store.provenance import ESTIMATED, SYNTHETIC, Provenance


def render(
    study: Mapping[str, Any],
    figures: Mapping[str, bytes],
    tables: Mapping[str, pd.DataFrame],
    provenance: Provenance,
) -> str:
    """The page. `study` has its name, islands, years, scenarios, and each converter's source."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": _number, "percent": _percent}
    if "demand" in tables:
        hourly = tables["hourly"].drop(columns=["farms_needed", "estimated", "synthetic"])
        tables = {**tables, "demand": tables["demand"].merge(hourly)}
    summaries = {"demand": _coverage, "yields": _yields, "selection": _gains}
    shown = {n: summaries.get(n, pd.DataFrame)(table) for n, table in tables.items()}
    rows = {name: table.to_dict("records") for name, table in shown.items()}
    return environment.get_template("page.html.jinja").render(
        **study,
        figures={key: b64encode(png).decode() for key, png in figures.items()},
        rows=rows,
        provenance=provenance,
        notes=list(dict.fromkeys(provenance.notes)),
        marks={"synthetic": SYNTHETIC, "estimated": ESTIMATED},
        version=__version__,
    )


def _coverage(demand: pd.DataFrame) -> pd.DataFrame:
    gross, net = (demand[demand["basis"] == basis] for basis in ("gross", "net"))
    return net.merge(gross, on=["island", "restrictions", "scenario"], suffixes=("", "_gross"))


def _yields(yields: pd.DataFrame) -> pd.DataFrame:
    figures = ["aep", "capacity_factor", "capacity_factor_optimised", "aep_loss"]
    summary = dict.fromkeys(figures, "median") | {"estimated": "any"}
    return yields.groupby("wec", sort=False).agg(summary).reset_index()


def _gains(selection: pd.DataFrame) -> pd.DataFrame:
    summary = dict.fromkeys(["sites", "sites_that_differ", "aep_farm_of_single", "aep_farm"], "sum")
    summary |= {"largest_gain": "max", "estimated": "any"}
    return (
        selection.groupby(["restrictions", "by", "optimised"], sort=False)
        .agg(summary)
        .reset_index()
    )


def _number(value: Any, decimals: int = 0) -> str:
    return "–" if pd.isna(value) else f"{value:,.{decimals}f}"


def _percent(share: Any) -> str:
    """Never 100 % for a demand that is not quite met."""
    return "–" if pd.isna(share) else f"{min(share, 0.999) if share < 1 else share:.1%}"
