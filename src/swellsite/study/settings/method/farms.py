"""The section `method.farms` of a study."""

from typing import Literal

from pydantic import Field

from swellsite.core.settings import Flag, Settings


class Farms(Settings):
    """How the farm at each site is laid out and chosen."""

    layout: Literal["fitted", "cell"] = Field(
        default="fitted",
        description="How devices are placed at a site. `fitted` places them only in unrestricted "
        "water of a depth that suits them, and keeps farms out of each other's wakes. `cell` fills "
        "the site's whole square, as Del Río-Gamero et al. 2024 do, and ignores wakes between "
        "sites.",
    )
    index: Literal["edri", "mca", "aep", "capacity_factor", "siwed", "lcoe"] = Field(
        default="edri",
        description="The index by which the best farm at each site is chosen. `edri` ranks by "
        "capacity factor times annual energy, and `aep` by annual energy. `mca` and `siwed` are "
        "further indices used by Del Río-Gamero et al. 2024. `lcoe` is the levelised cost of "
        "energy, with a cable to the nearest shore.",
    )
    optimised: Flag = Field(
        default=True,
        description="Whether farms have optimised generators, which `method.yields.generator` "
        "sizes for the site's waves, in place of generators of the nominal rating.",
    )
