from collections.abc import Mapping

import pandas as pd

from swellsite.workflow.job import log, run
from swellsite.classify.classes import sweetspots
from swellsite.farms import selection
from swellsite.farms.candidates import largest_options
from swellsite.farms.indices import Means, with_indices
from swellsite.store import geopackage, netcdf, table_layouts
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
    """Write an island's chosen farms, with their devices, sites and candidates.

    The layers of wakes and of comparisons between choices are written only if costs are given.
    """
    study_means, sites = netcdf.read(means), geopackage.read(options, "sites")
    sites["sweetspot"] = sweetspots(
        sites["potential"], sites["sheltered"], float(study_means["sweetspot_potential"])
    )
    sites["robustness"] = (
        sites["site"]
        .map(pd.Series(study_means["robustness"], study_means["site_name"]))
        .astype(float)
    )
    all_options = table_layouts.OPTIONS.from_file(geopackage.read(options, "options"))
    prices = Prices.if_given(costs, method)
    all_options = with_indices(all_options, Means.from_file(study_means), prices)
    chosen_keys, report = (
        geopackage.read(choice, name).query("island == @island", local_dict={"island": island})
        for name in ("chosen", "programme")
    )
    chosen, candidates = (
        all_options[all_options["option"].isin(chosen_keys["option"])],
        largest_options(all_options),
    )
    for reason, count in selection.count_sites_without_farm(
        sites, candidates, method.farms
    ).items():
        log.warning(
            f"{island}, {restrictions}: {count} of {len(sites)} sites have no farm: {reason}."
        )
    layers = {
        "farms": table_layouts.FARMS.to_write(
            selection.farms_of(sites, chosen, candidates, method.farms)
        ),
        "devices": selection.devices_of(chosen),
        "sites": sites,
        "candidates": table_layouts.CANDIDATES.to_write(candidates),
    }
    if prices:
        closed = geopackage.read(options, "closed")
        closed = closed.merge(chosen[["option", "site"]].drop_duplicates(), on="option")
        layers |= {
            "wakes": closed.drop(columns="option"),
            "choices": (choices := selection.compare_choices(candidates)),
            "selection": selection.total_gains(choices),
            "programme": report.drop(columns="island"),
        }
    geopackage.write(farms, layers, provenance)


if __name__ == "__main__":
    run(main)
