import numpy as np

from swellsite.workflow.job import run
from swellsite.core.conventions import Settings
from swellsite.figures.files import save
from swellsite.figures.generators import generator_figure
from swellsite.power.sea_states import QUANTITIES, SeaStates
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.wec.device import build_device


def main(
    states: list[str],
    cells: str,
    resource: str,
    devices: Settings,
    method: Settings,
    figure: str,
    provenance: Provenance,
) -> None:
    converters = {name: build_device(device, method) for name, device in devices.items()}
    provenance.estimated = any(device.estimated for device in converters.values())
    kept, listed = SeaStates(states), netcdf.read(cells)
    power = netcdf.read(resource)["power_annual"].ravel()[kept.cells]
    series, place = None, ""
    if not np.isnan(power).all():
        cell = kept.cells[np.nanargmax(power)]
        (series,) = kept.series(np.array([cell]), list(QUANTITIES))
        position = f"the strongest cell in use ({listed['lat'][cell]:g}°, {listed['lon'][cell]:g}°)"
        place = listed["station"][cell] if "station" in listed else position
    settings = method["yields"]["generator"]
    save(generator_figure(converters, series, place, settings), figure, provenance)


if __name__ == "__main__":
    run(main)
