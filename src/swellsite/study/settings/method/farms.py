"""`method.farms`."""

from typing import Literal

from pydantic import Field

from swellsite.core.settings import Flag, Settings


class Farms(Settings):
    """The farm chosen for each site."""

    layout: Literal["fitted", "cell"] = Field(
        default="fitted",
        description="`fitted` places devices in free area of their depth, and heeds wakes. `cell`"
        " fills each site's whole square, as the paper does, and ignores wakes "
        "between sites.",
    )
    index: Literal["edri", "mca", "aep", "capacity_factor", "siwed", "lcoe"] = Field(
        default="edri",
        description="The index that chooses. `lcoe` counts a cable to the nearest shore.",
    )
    optimised: Flag = Field(default=True, description="Whether farms have optimised generators.")
