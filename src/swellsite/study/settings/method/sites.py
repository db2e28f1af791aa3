"""The section `method.sites` of a study."""

from typing import Annotated

from pydantic import Field

from swellsite.core.settings import ASCENDING, Number, Positive, Range, Settings


class Sites(Settings):
    """The sites, which are the squares of sea in which farms may be placed."""

    size_km: Number = Field(
        default=5, ge=0.5, le=100, description="The length of the side of a site's square, in km."
    )
    depth_m: Range = Field(
        default=[20, 200],
        description="The least and greatest water depth at which the sea counts as free area for "
        "farms, in metres.",
    )
    area_depths_m: Annotated[list[Positive], ASCENDING] = Field(
        default=[50, 100, 200],
        min_length=1,
        description="The depths for which the table of areas is made, in metres. For each, it "
        "gives the area of sea between the shore and that depth.",
    )
    reach_steps: Positive = Field(
        default=1.5,
        le=4,
        description="The greatest distance from a site to a wet cell of the hindcast whose waves "
        "it may use, in steps of the hindcast's grid.",
    )
