from pathlib import Path

import numpy as np

from swellsite.workflow.job import run
from swellsite.atlas.answer import NO_YEAR, answer, as_text
from swellsite.atlas.overview import Overview
from swellsite.atlas.page import render
from swellsite.atlas.plan_tables import plan_tables
from swellsite.atlas.story import stories
from swellsite.atlas.summaries import summaries
from swellsite.atlas.whereabouts import located, read_towns
from swellsite.core.atomic import atomic
from swellsite.core.conventions import Array
from swellsite.store import json_data, netcdf
from swellsite.store.provenance import Provenance
from swellsite.store.tables import read_csv


def main(
    figures: list[str],
    tables: list[str],
    resource: str,
    places: list[str],
    drawn: str,
    study: Overview,
    atlas: str,
    summary: str,
    provenance: Provenance,
) -> None:
    values, towns, mapped = netcdf.read(resource), read_towns(places), json_data.read(drawn)
    read = {Path(path).stem: read_csv(path) for path in tables}
    read |= {name: located(read[name], towns) for name in ("plan", "shortlist") if name in read}
    limits = study.limits + [NO_YEAR] * bool(
        "farms" in read and np.isnan(values["power_annual"]).all()
    )
    provenance.notes[:0] = limits
    found = answer(read, mapped["scenarios"], values, study.currency)
    contents = {
        "answer": found,
        "tables": summaries(read, study) | plan_tables(read, study.currency),
        "map": mapped,
        "stories": stories(read, study.cost, provenance.synthetic),
        "currency": study.currency,
        "limits": limits,
    }
    page = render({**dict(study), **contents, "record": _record(values)}, figures, provenance)
    for path, text in ((summary, as_text(found, provenance)), (atlas, page)):
        with atomic(path) as scratch:
            scratch.write_text(text, encoding="utf-8")


def _record(resource: dict[str, Array]) -> dict[str, float]:
    """How well the waves cover the study's years."""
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
