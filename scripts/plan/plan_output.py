from contextlib import ExitStack

from swellsite.workflow.job import run
from swellsite.demand.network import Outputs
from swellsite.nearshore import blend
from swellsite.nearshore.site_states import sea_states_of_sites
from swellsite.plan.network import write_networks
from swellsite.plan.stored import part_of
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.device import Converter
from swellsite.study.settings.method import Method
from swellsite.wec import loops
from swellsite.wec.device import build_device


def main(
    island: str,
    plans: str,
    responses: str,
    states: list[str],
    cells: str,
    scenarios: list[str],
    devices: dict[str, Converter],
    method: Method,
    networks: list[str],
    provenance: Provenance,
    rays: str | None = None,
    correction: str | None = None,
) -> None:
    """Write the output of an island's planned farms through time, as a PyPSA file per scenario."""
    farms = part_of(plans, "farms", island)
    converters = {name: build_device(devices[name], method) for name in set(farms["wec"])}
    provenance.estimated = bool(farms["estimated"].any())
    site_names, cell_ids = farms["site"].to_numpy(), farms["cell_id"].to_numpy()
    record, rows = sea_states_of_sites(
        island, site_names, cell_ids, states, cells, rays, correction, method
    )
    outputs = Outputs(island, farms.assign(place=rows), converters, record)
    classes = netcdf.read_by_prefix(responses, ("step_class",))["step_class"]
    with ExitStack() as stack:
        files = {
            name: stack.enter_context(
                netcdf.create(path, f"The plan: {island}, {name}", provenance, network_name=island)
            )
            for name, path in zip(scenarios, networks, strict=True)
        }
        write_networks(files, farms, outputs, classes)


def warm_up() -> None:
    """Load the compiled loops that this job uses, before it starts."""
    blend.load()
    loops.load()


if __name__ == "__main__":
    run(main)
