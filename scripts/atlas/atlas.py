from pathlib import Path

import numpy as np

from swellsite.workflow.job import run
from swellsite.atlas.answer import NO_YEAR, answer, as_text
from swellsite.atlas.nearest_town import located, read_towns
from swellsite.atlas.overview import Overview
from swellsite.atlas.page import render
from swellsite.atlas.plan_tables import plan_tables
from swellsite.atlas.story import stories
from swellsite.atlas.summaries import summaries
from swellsite.core.atomic import atomic
from swellsite.core.conventions import Array
from swellsite.store import json_data, netcdf
from swellsite.store.csv_files import read_csv
from swellsite.store.provenance import Provenance


def main(
    figures: list[str],
    tables: list[str],
    resource: str,
    places: list[str],
    map_file: str,
    study: Overview,
    atlas: str,
    summary: str,
    provenance: Provenance,
) -> None:
    """Write the atlas's HTML page, and the text summary that is printed at the end of a run."""
    resource_values, towns, map_data = (
        netcdf.read(resource),
        read_towns(places),
        json_data.read(map_file),
    )
    result_tables = {Path(path).stem: read_csv(path) for path in tables}
    result_tables |= {
        name: located(result_tables[name], towns)
        for name in ("plan", "shortlist")
        if name in result_tables
    }
    limits = study.limits + [NO_YEAR] * bool(
        "farms" in result_tables and np.isnan(resource_values["power_annual"]).all()
    )
    provenance.notes[:0] = limits
    main_result = answer(result_tables, map_data["scenarios"], resource_values, study.currency)
    contents = {
        "answer": main_result,
        "tables": summaries(result_tables, study) | plan_tables(result_tables, study.currency),
        "map": map_data,
        "stories": stories(result_tables, study.cost, provenance.synthetic),
        "currency": study.currency,
        "limits": limits,
    }
    page = render(
        {**dict(study), **contents, "record": _record_coverage(resource_values)},
        figures,
        provenance,
    )
    for path, text in ((summary, as_text(main_result, provenance)), (atlas, page)):
        with atomic(path) as scratch:
            scratch.write_text(text, encoding="utf-8")


def _record_coverage(resource: dict[str, Array]) -> dict[str, float]:
    """Return how well the wave record covers the study's years, over the wet cells.

    The result has the number of cells, their mean and least coverage (0 to 1), and their median
    number of complete years.
    """
    wet = ~np.isnan(resource["coverage"])
    if not wet.any():
        return {"cells": 0}
    return {
        "cells": wet.sum(),
        "coverage": resource["coverage"][wet].mean(),
        "least_coverage": resource["coverage"][wet].min(),
        "complete_years": float(np.median(resource["complete_years"][wet])),
    }


if __name__ == "__main__":
    run(main)
