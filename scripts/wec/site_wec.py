from swellsite.workflow.job import run
from swellsite.nearshore import blend
from swellsite.nearshore.site_states import SiteStates
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.device import Converter
from swellsite.study.settings.method import Method
from swellsite.wec import loops
from swellsite.wec.device import build_device
from swellsite.wec.yields import yields_at


def main(
    island: str,
    wec: str,
    states: list[str],
    cells: str,
    device: Converter,
    method: Method,
    yields: str,
    provenance: Provenance,
    rays: str | None = None,
    correction: str | None = None,
) -> None:
    """Write one converter's yields at an island's sites, in the waves that reach each site."""
    converter = build_device(device, method)
    sites = SiteStates(island, states, netcdf.read(cells), rays, correction, method)
    provenance.estimated = converter.estimated
    fields = sites.labelled(sites.wet, yields_at(converter, sites, sites.wet, method))
    netcdf.write(
        yields, fields, f"Yield of {wec} at the sites: {island}", provenance, wec=wec, island=island
    )


def warm_up() -> None:
    """Load the compiled loops before the job starts."""
    blend.load()
    loops.load()


if __name__ == "__main__":
    run(main)
