import pandas as pd

from _job import run
from swellsite.classify.classes import sweetspot_potential
from swellsite.conventions import Settings
from swellsite.farms.candidates import pairings
from swellsite.farms.indices import MEANS, study_means
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance


def gather_means(
    sites: list[str],
    yields: list[str],
    resource: str,
    cells: str,
    devices: Settings,
    method: Settings,
    means: str,
    provenance: Provenance,
) -> None:
    side_m = 1000 * method["sites"]["size_km"]
    islands = [  # `yields` lists every island for one converter, then for the next
        pairings(path, yields[number :: len(sites)], cells, resource, devices, side_m)
        for number, path in enumerate(sites)
    ]
    squares, candidates = (pd.concat(tables) for tables in zip(*islands, strict=True))
    found = study_means(squares, candidates)
    fields = {n: netcdf.field("", found[n], f"mean {n} of all sites", u) for n, u in MEANS.items()}
    share = method["classes"]["sweetspot_share"]
    least = sweetspot_potential(squares["potential"], squares["sheltered"], share)
    fields["sweetspot_potential"] = netcdf.field("", least, "least potential of a sweetspot")
    netcdf.write(means, fields, "Study-wide means", provenance)


if __name__ == "__main__":
    run(gather_means)
