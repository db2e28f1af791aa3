from _job import run
from swellsite.conventions import Settings
from swellsite.farms.output import write_output
from swellsite.power.kept import KeptStates
from swellsite.store import geopackage, netcdf
from swellsite.store.provenance import Provenance
from swellsite.wec.device import build_device


def export_output(
    island: str,
    farms: str,
    states: list[str],
    devices: Settings,
    method: Settings,
    network: str,
    provenance: Provenance,
) -> None:
    chosen = geopackage.read(farms, "farms", geometry=False)
    converters = {name: build_device(devices[name], method) for name in set(chosen["wec"])}
    title = f"Output of the farms: {island}"
    with netcdf.create(network, title, provenance, network_name=island) as file:
        write_output(file, island, chosen, converters, KeptStates(states))


if __name__ == "__main__":
    run(export_output)
