import numpy as np

from swellsite.workflow.job import run
from swellsite.classify.classes import sweetspot_potential
from swellsite.classify.robustness import class_shares, robustness
from swellsite.farms.candidates import largest
from swellsite.farms.indices import Means
from swellsite.nearshore.resource import SiteResource
from swellsite.store import geopackage, netcdf, shapes
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    options: list[str],
    cells: str,
    resource: str,
    nearshore: list[str],
    method: Method,
    means: str,
    provenance: Provenance,
) -> None:
    sites, farms = (
        geopackage.read_all(options, name, geometry=False) for name in ("sites", "options")
    )
    fields = Means.of(sites, largest(shapes.OPTIONS.from_file(farms))).to_write()
    least = sweetspot_potential(
        sites["potential"], sites["sheltered"], method.classes.sweetspot_share
    )
    fields["sweetspot_potential"] = netcdf.field("", least, "least potential of a sweetspot")

    wet = sites[sites["cell_id"] >= 0]
    at_sites = SiteResource(netcdf.read(cells), netcdf.read(resource), nearshore)
    shares = (
        class_shares(at_sites.values, method.weights)[at_sites.rows(wet["site"])]
        if len(wet)
        else np.empty((0, 1))
    )
    trials = robustness(shares, wet["sheltered"].to_numpy(), method)
    fields["site_name"] = netcdf.field(
        "site", wet["site"].to_numpy(object), "name of the site", None
    )
    fields["robustness"] = netcdf.field("site", trials, "share of trials as a sweetspot")
    netcdf.write(means, fields, "Study-wide means", provenance)


if __name__ == "__main__":
    run(main)
