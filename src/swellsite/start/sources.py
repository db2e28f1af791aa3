"""Choose the hindcast and the bathymetry that suit a bounding box."""

from dataclasses import dataclass
from typing import Any

from swellsite.core import boxes
from swellsite.core.boxes import Box
from swellsite.core.conventions import YEAR_HOURS
from swellsite.study.settings.waves import Waves
from swellsite.study.wave_request import WaveRequest

YEARS = [2013, 2022]  # Ten years is the least that is advised for a resource assessment.
# These boxes are covered by the Iberia-Biscay-Ireland hindcast and by EMODnet's bathymetry.
_IBI = (-19, 26, 5, 56)
_EMODNET = (-32, 27, 35, 72)
# The waves are fetched this far beyond the box, so that every site has cells around it.
_MARGIN_DEGREES = {"ibi": 0.1, "global": 0.4}


@dataclass(frozen=True)
class Sources:
    """The `waves` and `bathymetry` sections of a new study, with the hindcast's name and size."""

    waves: dict[str, Any]
    bathymetry: dict[str, str]
    hindcast: str
    gigabytes: float  # This is the size of the wave data before compression.


def sources_for(box: Box) -> Sources:
    """Return the sources of waves and bathymetry for a box, and the size of the wave download.

    The waves come from Copernicus Marine's finest hindcast there, which is finer than ERA5
    everywhere. The bathymetry is EMODnet's where that covers the box, and otherwise ETOPO.
    """
    product = "ibi" if _lies_in(_with_margin(box, "ibi"), _IBI) else "global"
    waves = {
        "source": "copernicus",
        "product": product,
        "bbox": list(_with_margin(box, product)),
        "years": YEARS,
    }
    request = WaveRequest.of(Waves.model_validate(waves))
    west, south, east, north = request.box
    cells = ((east - west) / request.cell + 1) * ((north - south) / request.cell + 1)
    steps = (YEARS[1] - YEARS[0] + 1) * YEAR_HOURS / request.step_h
    return Sources(
        waves,
        {"source": "emodnet" if _lies_in(box, _EMODNET) else "etopo"},
        "Iberia-Biscay-Ireland" if product == "ibi" else "global",
        cells * steps * len(request.variables) * 2 / 1e9,
    )


def _with_margin(box: Box, product: str) -> Box:
    """Return the box widened by the margin for this hindcast product, snapped to 0.1 degrees."""
    west, south, east, north = box
    margin = _MARGIN_DEGREES[product]
    return boxes.snapped((west - margin, south - margin, east + margin, north + margin), 0.1)


def _lies_in(box: Box, area: Box) -> bool:
    """Return whether the box lies wholly within the area."""
    return boxes.overlap(box, area) == box
