"""An island's existing renewables, counted in the same way for every balance.

A study may give them as a table of plants, as columns of a profile, or both ways. The two are
taken to describe the same plants, so they are never added. The annual balance and the plan's size
follow from `Renewables.net_demand`. The hourly balance spreads the same `Renewables.gwh` over the
hours, in the shape of the profile's columns if it has any.
"""

import logging
import math
from typing import NamedTuple

import pandas as pd

from swellsite.core.conventions import YEAR_HOURS, Array
from swellsite.demand.pairing import renewables_gwh_of
from swellsite.demand.serving import net_demand
from swellsite.readers.profiles import mean_demand_mw

log = logging.getLogger(__name__)

# The user is warned if a table's yearly energy and a profile's differ by more than this share.
_USUAL_DISAGREEMENT = 0.2
# The user is warned if a profile's demand is scaled up or down by this factor or more.
_USUAL_SCALING = 3


class Renewables(NamedTuple):
    """The yearly energy of an island's existing renewables, and where it enters the grid."""

    gwh: float
    plants: pd.DataFrame  # their `gwh` add up to the whole, unless no plant is known

    def net_demand(self, points: pd.DataFrame) -> Array:
        """Return the yearly GWh of demand that the renewables leave at each demand point.

        If no plant is known, the same share of the demand is met at every point.
        """
        if len(self.plants):
            return net_demand(points, self.plants)
        demand_gwh = points["demand_gwh"].to_numpy(float)
        whole_gwh = math.fsum(demand_gwh)
        return demand_gwh * (1 - self.gwh / whole_gwh if whole_gwh > self.gwh else 0)


def existing_renewables(
    island: str,
    plants: pd.DataFrame,
    profile: pd.DataFrame | None,
    is_own_profile: bool,
    demand_gwh: float,
) -> Renewables:
    """Return the renewables of an island whose yearly demand in a scenario is `demand_gwh`.

    Their energy is that of the island's own profile, or else of its plants. Failing both, they
    meet the same share of its demand as they do in a profile that islands share.
    """
    plants = pd.DataFrame(plants.loc[plants["gwh"] > 0, ["lon", "lat", "gwh"]])
    table_gwh = math.fsum(plants["gwh"])
    if profile is None or not (profile_gwh := renewables_gwh_of(profile)):
        return Renewables(table_gwh, plants)
    scaling = demand_gwh / (mean_demand_mw(profile) * YEAR_HOURS / 1000)
    if not is_own_profile:
        return Renewables(table_gwh or scaling * profile_gwh, plants)
    if demand_gwh and not 1 / _USUAL_SCALING < scaling < _USUAL_SCALING:
        log.warning(
            f"{island}: the profile's demand is scaled by {scaling:.3g} to {demand_gwh:,.4g} GWh a "
            f"year, but its renewables count as they are, at {profile_gwh:,.4g} GWh. If they are "
            "not this island's, set the profile's `renewables` to []."
        )
    if not table_gwh:
        return Renewables(profile_gwh, plants)
    if not math.isclose(table_gwh, profile_gwh, rel_tol=_USUAL_DISAGREEMENT):
        log.warning(
            f"{island}: existing renewables give {profile_gwh:,.4g} GWh a year in the profile, but "
            f"{table_gwh:,.4g} GWh in demand.renewables. The profile's figure is used. To use the "
            "table's, set the profile's `renewables` to []."
        )
    return Renewables(profile_gwh, plants.assign(gwh=plants["gwh"] * profile_gwh / table_gwh))
