"""What a reader should know of a demand scenario before relying on it."""

import logging

import pandas as pd

from swellsite.demand.points import NEEDS
from swellsite.study.settings.method.demand import Balance

log = logging.getLogger(__name__)

_CANARY_LON, _CANARY_LAT = (-18.5, -13), (27.3, 29.7)


def note_doubts(
    island: str,
    scenario: str,
    points: pd.DataFrame,
    farms: pd.DataFrame,
    settings: Balance,
) -> None:
    """Warn the user of what makes an island's results in a demand scenario doubtful.

    The cases are a lack of demand, the Canary Islands' CO₂ factor used elsewhere, and farms that
    are all at sheltered sites.
    """
    if points.empty:
        log.warning(
            f"{island} has no demand in the {scenario} scenario, which needs {NEEDS[scenario]}."
        )
    lon = (points["lon"] + 180) % 360 - 180
    is_canary = lon.between(*_CANARY_LON) & points["lat"].between(*_CANARY_LAT)
    if settings.co2_kg_per_kwh == Balance().co2_kg_per_kwh and not is_canary.all():
        log.warning(
            f"The CO₂ avoided rests on the Canary Islands' {settings.co2_kg_per_kwh:g} kg/kWh, "
            "which is that of oil-fired stations. Set method.demand.co2_kg_per_kwh for this coast."
        )
    if len(farms) and (farms["sheltered"] == 1).all() and not settings.use_sheltered:
        log.warning(
            f"{island}: every farm of the papers' method is at a sheltered site, so it takes none. "
            "To allow them, set method.demand.use_sheltered to true."
        )
