import numpy as np

from swellsite.workflow.job import run
from swellsite.nearshore import blend
from swellsite.nearshore.indicators import indicators_at
from swellsite.nearshore.mean_power import mean_powers
from swellsite.nearshore.site_states import SiteStates
from swellsite.power import kernel
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    island: str,
    states: list[str],
    cells: str,
    method: Method,
    kpis: str,
    provenance: Provenance,
    rays: str | None = None,
    correction: str | None = None,
) -> None:
    """Write the indicators of an island's sites and, if it has rays, the power on its lattice."""
    cell_variables = netcdf.read(cells)
    sites = SiteStates(island, states, cell_variables, rays, correction, method)
    fields = indicators_at(sites, method)
    if rays and sites.transform:
        annual, plain = (fields[name].values for name in ("power_annual", "power_mean"))
        stored = netcdf.read_fields(rays)
        fields |= {
            f"point_{name}": stored[f"point_{name}"]
            for name in ("lon", "lat", "depth", "site", "box", "weight")
        }
        values = {name: variable.values for name, variable in stored.items()}
        fields |= mean_powers(
            sites,
            values,
            np.where(np.isnan(annual), plain, annual),
            cell_variables["depth"],
            method.physics,
        )
    rows = np.arange(len(sites.names))
    netcdf.write(
        kpis, sites.labelled(rows, fields), f"Indicators of the sites: {island}", provenance
    )


def warm_up() -> None:
    """Load the compiled loops that blend and sum sea states before the job starts."""
    blend.load()
    kernel.load()


if __name__ == "__main__":
    run(main)
