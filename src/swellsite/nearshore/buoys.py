"""Read what a buoy measured at the time steps of the hindcast."""

import logging

import numpy as np
import pandas as pd

from swellsite.core.cells import Cells
from swellsite.power.sea_states import SeaStates
from swellsite.readers.waves.year import open_year
from swellsite.study.settings.method import Method
from swellsite.study.settings.waves import Buoy

log = logging.getLogger(__name__)

MEASURED = ("hs", "tp", "te")
_WITHIN_MINUTES = 30


def measured(buoy: Buoy, states: SeaStates, method: Method) -> pd.DataFrame:
    """Return the buoy's Hs (m), Tp (s) and Te (s), with a row for each step of the hindcast.

    The index is in minutes since 1970. A row holds the nearest measurement within half an hour, or
    NaN if there is none.
    """
    buoy_cell, years = Cells(np.zeros(1), np.zeros(1), names=(buoy.name,)), []
    for year, part in buoy.years.items() if states.calendar == "standard" else ():
        with open_year(
            {buoy.name: part}, int(year), buoy_cell, method.periods.te_over_tp
        ) as record:
            waves = {name: values[:, 0] for name, values in record.waves(slice(None)).items()}
            years.append(pd.DataFrame(waves, record.stamps).reindex(columns=MEASURED))
            if "te" in record.origins and "×" in record.origins["te"]:
                log.warning(
                    f"Buoy {buoy.name} has no energy period, so its Te and power are estimates."
                )
    if not sum(map(len, years)):
        return pd.DataFrame(np.nan, states.stamps, MEASURED)
    return pd.concat(years).reindex(states.stamps, method="nearest", tolerance=_WITHIN_MINUTES)
