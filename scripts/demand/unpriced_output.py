from swellsite.workflow.job import run
from swellsite.demand.network import write_output
from swellsite.nearshore import blend
from swellsite.nearshore.site_states import sea_states_of_sites
from swellsite.store import geopackage, netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.device import Converter
from swellsite.study.settings.method import Method
from swellsite.wec import loops
from swellsite.wec.device import build_device


def main(
    island: str,
    farms: str,
    states: list[str],
    cells: str,
    devices: dict[str, Converter],
    method: Method,
    network: str,
    provenance: Provenance,
    rays: str | None = None,
    correction: str | None = None,
) -> None:
    """Write the output through time of an island's farms, as a PyPSA network without costs."""
    chosen = geopackage.read(farms, "farms", geometry=False)
    converters = {name: build_device(devices[name], method) for name in set(chosen["wec"])}
    site_names, cell_ids = chosen["site"].to_numpy(), chosen["cell_id"].to_numpy()
    record, rows = sea_states_of_sites(
        island, site_names, cell_ids, states, cells, rays, correction, method
    )
    title = f"Output of the farms: {island}"
    with netcdf.create(network, title, provenance, network_name=island) as file:
        write_output(file, island, chosen.assign(place=rows), converters, record)


def warm_up() -> None:
    """Load the compiled loops that this job uses, before it starts."""
    blend.load()
    loops.load()


if __name__ == "__main__":
    run(main)
