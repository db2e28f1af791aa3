import numpy as np

from swellsite.workflow.job import run
from swellsite.classify.classes import sweetspot_potential
from swellsite.classify.robustness import class_shares, robustness
from swellsite.farms.candidates import largest_options
from swellsite.farms.indices import Means
from swellsite.nearshore.site_resource import SiteResource
from swellsite.store import geopackage, netcdf, table_layouts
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
    """Write the means for the MCA index, the sweetspots' threshold, and each site's robustness."""
    sites, farms = (
        geopackage.read_all(options, name, geometry=False) for name in ("sites", "options")
    )
    fields = Means.of(sites, largest_options(table_layouts.OPTIONS.from_file(farms))).to_write()
    least_potential = sweetspot_potential(
        sites["potential"], sites["sheltered"], method.classes.sweetspot_share
    )
    fields["sweetspot_potential"] = netcdf.field(
        "", least_potential, "least potential of a sweetspot"
    )

    sites_with_waves = sites[sites["cell_id"] >= 0]
    site_resource = SiteResource(netcdf.read(cells), netcdf.read(resource), nearshore)
    shares = (
        class_shares(site_resource.values, method.weights)[
            site_resource.rows(sites_with_waves["site"])
        ]
        if len(sites_with_waves)
        else np.empty((0, 1))
    )
    sweetspot_share = robustness(shares, sites_with_waves["sheltered"].to_numpy(), method)
    fields["site_name"] = netcdf.field(
        "site", sites_with_waves["site"].to_numpy(object), "name of the site", None
    )
    fields["robustness"] = netcdf.field("site", sweetspot_share, "share of trials as a sweetspot")
    netcdf.write(means, fields, "Study-wide means", provenance)


if __name__ == "__main__":
    run(main)
