from collections.abc import Mapping

import pandas as pd

from swellsite.workflow.job import log, run
from swellsite.classify.classes import sweetspots
from swellsite.farms import selection
from swellsite.farms.candidates import largest
from swellsite.farms.indices import Means, with_indices
from swellsite.store import geopackage, netcdf, shapes
from swellsite.store.provenance import Provenance
from swellsite.study.settings.device import DeviceCost
from swellsite.study.settings.method import Method
from swellsite.wec.cost import Prices


def main(
    island: str,
    restrictions: str,
    options: str,
    means: str,
    choice: str,
    costs: Mapping[str, DeviceCost],
    method: Method,
    farms: str,
    provenance: Provenance,
) -> None:
    study, sites = netcdf.read(means), geopackage.read(options, "sites")
    sites["sweetspot"] = sweetspots(
        sites["potential"], sites["sheltered"], float(study["sweetspot_potential"])
    )
    sites["robustness"] = (
        sites["site"].map(pd.Series(study["robustness"], study["site_name"])).astype(float)
    )
    every = shapes.OPTIONS.from_file(geopackage.read(options, "options"))
    prices = Prices.if_given(costs, method)
    every = with_indices(every, Means.from_file(study), prices)
    picks, report = (
        geopackage.read(choice, name).query("island == @island", local_dict={"island": island})
        for name in ("chosen", "programme")
    )
    chosen, candidates = every[every["option"].isin(picks["option"])], largest(every)
    for reason, count in selection.without_farm(sites, candidates, method.farms).items():
        log.warning(
            f"{island}, {restrictions}: {count} of {len(sites)} sites have no farm: {reason}."
        )
    layers = {
        "farms": shapes.FARMS.to_write(selection.farms_of(sites, chosen, candidates, method.farms)),
        "devices": selection.devices_of(chosen),
        "sites": sites,
        "candidates": shapes.CANDIDATES.to_write(candidates),
    }
    if prices:
        closed = geopackage.read(options, "closed")
        closed = closed.merge(chosen[["option", "site"]].drop_duplicates(), on="option")
        layers |= {
            "wakes": closed.drop(columns="option"),
            "choices": (choices := selection.choices(candidates)),
            "selection": selection.gains(choices),
            "programme": report.drop(columns="island"),
        }
    geopackage.write(farms, layers, provenance)


if __name__ == "__main__":
    run(main)
