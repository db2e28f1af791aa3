import numpy as np

from swellsite.workflow.job import run
from swellsite.core.variants import Generator
from swellsite.nearshore import blend
from swellsite.nearshore.site_states import SiteStates
from swellsite.plan.responses import SAMPLE_STEPS, Responses
from swellsite.plan.sea_classes import classes_of
from swellsite.power.sea_states import SeaStates
from swellsite.store import netcdf
from swellsite.store.names import public_name
from swellsite.store.provenance import Provenance
from swellsite.study.settings.device import Converter
from swellsite.study.settings.method import Method
from swellsite.wec import loops
from swellsite.wec.device import build_device
from swellsite.wec.stored_yields import place_of, stored_yields


def main(
    island: str,
    states: list[str],
    cells: str,
    yields: list[str],
    devices: dict[str, Converter],
    method: Method,
    responses: str,
    provenance: Provenance,
    rays: str | None = None,
    correction: str | None = None,
) -> None:
    """Tabulate how each converter's output at an island's sites falls as the waves are shaded."""
    sites = SiteStates(island, states, netcdf.read(cells), rays, correction, method, SAMPLE_STEPS)
    classes = classes_of(SeaStates(states), np.unique(sites.cell_id[sites.wet]))
    places = {"site": sites.names[sites.wet], "cell_id": sites.cell_id[sites.wet]}
    ratings = np.empty((len(sites.wet), len(yields)))
    name = public_name("rated_power", Generator.OPTIMISED)
    for wec_index, path in enumerate(yields):
        key = place_of(stored := stored_yields(path, [name])[0])
        by_place = dict(zip(stored[key], stored[name], strict=True))
        ratings[:, wec_index] = [by_place[place] for place in places[key]]
    converters = {name: build_device(device, method) for name, device in devices.items()}
    site_responses = Responses.of(sites, classes, converters, ratings, method.physics)
    title = f"The sites' response to shade: {island}"
    netcdf.write(responses, site_responses.to_write(), title, provenance)


def warm_up() -> None:
    """Load the compiled loops that this job uses, before it starts."""
    blend.load()
    loops.load()


if __name__ == "__main__":
    run(main)
