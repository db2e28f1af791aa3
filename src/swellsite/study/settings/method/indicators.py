"""`method.indicators`."""

from typing import Annotated

from pydantic import Field

from swellsite.core.settings import ASCENDING, Positive, Settings


class IndicatorConstants(Settings):
    """Constants of single indicators."""

    resource_classes_kw_m: Annotated[list[Positive], ASCENDING] = Field(
        default=[10, 20, 40, 80],
        min_length=4,
        max_length=4,
        description="The edges between the resource classes I to V.",
    )
    rough_over_hs_max: Positive = Field(default=1.2, description="`hs_rough` over the largest Hs.")
    hs_over_depth: Positive = Field(
        default=0.666666666667, description="The largest Hs that a depth allows, over that depth."
    )
