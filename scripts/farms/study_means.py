from swellsite.workflow.job import run
from swellsite.classify.classes import sweetspot_potential
from swellsite.classify.robustness import class_shares, robustness
from swellsite.core.conventions import Settings
from swellsite.farms.candidates import largest
from swellsite.farms.indices import MEANS, study_means
from swellsite.store import geopackage, netcdf
from swellsite.store.provenance import Provenance


def main(
    options: list[str], resource: str, method: Settings, means: str, provenance: Provenance
) -> None:
    sites, farms = (
        geopackage.read_all(options, name, geometry=False) for name in ("sites", "options")
    )
    found = study_means(sites, largest(farms))
    fields = {n: netcdf.field("", found[n], f"mean {n} of all sites", u) for n, u in MEANS.items()}
    least = sweetspot_potential(
        sites["potential"], sites["sheltered"], method["classes"]["sweetspot_share"]
    )
    fields["sweetspot_potential"] = netcdf.field("", least, "least potential of a sweetspot")

    wet = sites[sites["cell_id"] >= 0]
    shares = class_shares(netcdf.read(resource), method["weights"])[wet["cell_id"].to_numpy(int)]
    trials = robustness(shares, wet["sheltered"].to_numpy(), method)
    fields["site_name"] = netcdf.field(
        "site", wet["site"].to_numpy(object), "name of the site", None
    )
    fields["robustness"] = netcdf.field("site", trials, "share of trials as a sweetspot")
    netcdf.write(means, fields, "Study-wide means", provenance)


if __name__ == "__main__":
    run(main)
