import numpy as np

from swellsite.workflow.job import run
from swellsite.nearshore.buoys import measured
from swellsite.nearshore.correction import correction_fields
from swellsite.nearshore.site_states import SiteStates
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method
from swellsite.study.settings.waves import Buoy


def main(
    states: list[str],
    cells: str,
    buoys: dict[str, Buoy],
    method: Method,
    correction: str,
    provenance: Provenance,
    rays: str | None = None,
) -> None:
    """Compare each buoy's measured Hs with the modelled Hs, and write the correction factors."""
    at_buoys = SiteStates(None, states, netcdf.read(cells), rays, None, method)
    series = at_buoys.series(np.arange(len(buoys)), ["hs"])
    pairs = {
        name: (modelled.waves["hs"], measured(buoy, at_buoys, method)["hs"].to_numpy())
        for (name, buoy), modelled in zip(buoys.items(), series, strict=True)
    }
    fields = netcdf.positions(at_buoys.lon, at_buoys.lat, ("buoy", "buoy")) | correction_fields(
        pairs, at_buoys
    )
    netcdf.write(correction, fields, "Correction of Hs by buoys", provenance)


if __name__ == "__main__":
    run(main)
