"""The section `method.demand` of a study."""

from typing import Literal

from pydantic import Field

from swellsite.core.settings import Flag, Positive, Settings, Share, ZeroOrMore


class Balance(Settings):
    """How the demand is estimated, and how farms are matched to it in the demand scenarios."""

    order: Literal["erdi", "lcoe"] = Field(
        default="erdi",
        description="How the papers' method ranks the farms for a demand point. `erdi` favours "
        "high energy, a high capacity factor and nearness to the point. `lcoe` favours a low "
        "levelised cost of energy.",
    )
    use_sheltered: Flag = Field(
        default=False,
        description="Whether the choice of farms by Del Río-Gamero et al. 2024, which is not the "
        "plan, may use sheltered sites. Those have calm spells that last longer, on average, than "
        "`method.classes.sheltered_days`.",
    )
    store_efficiency: Share = Field(
        default=0.8,
        description="The round-trip efficiency, from 0 to 1, of any energy storage that gives no "
        "`efficiency` of its own. The default is an assumption.",
    )
    kwh_per_person: Positive = Field(
        default=4121,
        description="The yearly demand of one inhabitant, in kWh. It gives the demand of a town "
        "that has a `population` but no `demand_gwh`.",
    )
    distance_unit: Literal["degrees", "km"] = Field(
        default="degrees",
        description="The unit of the distance from a farm to a demand point in the EDRI and ERDI "
        "indices, which weigh it as 1 + distance.",
    )
    co2_kg_per_kwh: ZeroOrMore = Field(
        default=0.776,
        description="The CO₂ emissions of the electricity that wave energy replaces, in kg per "
        "kWh. The default is that of the Canary Islands (Del Río-Gamero et al. 2024).",
    )
