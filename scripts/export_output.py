from _job import run
from swellsite.conventions import Settings
from swellsite.farms.output import per_unit_output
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
    fields = per_unit_output(island, chosen, converters, KeptStates(states))
    netcdf.write(network, fields, f"Output of the farms: {island}", provenance, network_name=island)


if __name__ == "__main__":
    run(export_output)
