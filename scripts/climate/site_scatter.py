from swellsite.workflow.job import run
from swellsite.climate.scatter import diagrams_at
from swellsite.nearshore import blend
from swellsite.nearshore.site_states import SiteStates
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method
from swellsite.wec import loops


def main(
    island: str,
    states: list[str],
    cells: str,
    method: Method,
    scatter: str,
    provenance: Provenance,
    rays: str | None = None,
    correction: str | None = None,
) -> None:
    """Write the scatter diagrams and roses of an island's sites, in the waves that reach each."""
    sites = SiteStates(island, states, netcdf.read(cells), rays, correction, method)
    fields = diagrams_at(sites, sites.wet, sites.depth[sites.wet], method.physics)
    netcdf.write(
        scatter, sites.labelled(sites.wet, fields), f"Sea states at the sites: {island}", provenance
    )


def warm_up() -> None:
    """Load the compiled loops before the job starts."""
    blend.load()
    loops.load()


if __name__ == "__main__":
    run(main)
