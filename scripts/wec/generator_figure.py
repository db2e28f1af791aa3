import numpy as np

from swellsite.workflow.job import run
from swellsite.figures.files import save
from swellsite.figures.generators import generator_figure
from swellsite.power.sea_states import QUANTITIES, SeaStates, first_wet
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.device import Converter
from swellsite.study.settings.method import Method
from swellsite.wec.device import build_device
from swellsite.wec.sizing import sizing


def main(
    states: list[str],
    cells: str,
    resource: str,
    devices: dict[str, Converter],
    method: Method,
    figure: str,
    provenance: Provenance,
) -> None:
    """Draw each converter's energy against its generator's rating, at the strongest cell in use."""
    converters = {name: build_device(device, method) for name, device in devices.items()}
    estimated = [name for name, device in converters.items() if device.estimated]
    provenance.estimated = bool(estimated)
    sea_states, cell_list = SeaStates(states), netcdf.read(cells)
    in_use = np.setdiff1d(first_wet(cell_list["candidates"], sea_states.cells), -1)
    power = netcdf.read(resource)["power_annual"].ravel()[in_use]
    sizings, place, settings = {}, "", method.yields.generator
    if not np.isnan(power).all():
        cell = in_use[np.nanargmax(power)]
        (series,) = sea_states.series(np.array([cell]), list(QUANTITIES))
        position = (
            f"the strongest cell in use ({cell_list['lat'][cell]:g}°, {cell_list['lon'][cell]:g}°)"
        )
        place = cell_list["station"][cell] if "station" in cell_list else position
        sizings = {name: sizing(device, series, settings) for name, device in converters.items()}
    save(generator_figure(sizings, estimated, place, settings.rule), figure, provenance)


if __name__ == "__main__":
    run(main)
