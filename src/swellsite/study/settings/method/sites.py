"""`method.sites`."""

from typing import Annotated

from pydantic import Field

from swellsite.core.settings import ASCENDING, Number, Positive, Range, Settings


class Sites(Settings):
    """Where farms may go."""

    size_km: Number = Field(default=5, ge=0.5, le=100, description="The side of a site's square.")
    depth_m: Range = Field(
        default=[20, 200], description="The least and greatest depth of free area."
    )
    area_depths_m: Annotated[list[Positive], ASCENDING] = Field(
        default=[50, 100, 200],
        min_length=1,
        description="The area table sums the sea from the shore down to each of these.",
    )
    reach_steps: Positive = Field(
        default=1.5,
        le=4,
        description="A site takes the nearest wet cell within so many grid steps.",
    )
