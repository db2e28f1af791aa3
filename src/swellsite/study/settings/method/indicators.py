"""The section `method.indicators` of a study."""

from typing import Annotated

from pydantic import Field

from swellsite.core.settings import ASCENDING, Positive, Settings


class IndicatorConstants(Settings):
    """Constants that are each used by a single indicator of the wave resource."""

    resource_classes_kw_m: Annotated[list[Positive], ASCENDING] = Field(
        default=[10, 20, 40, 80],
        min_length=4,
        max_length=4,
        description="The four values of annual mean wave power that separate the resource classes "
        "I to V, in kW/m.",
    )
    rough_over_hs_max: Positive = Field(
        default=1.2,
        description="The factor by which the largest Hs in the record is multiplied to give "
        "`hs_rough`, a rough estimate of the extreme wave height.",
    )
    hs_over_depth: Positive = Field(
        default=0.666666666667,
        description="The ratio of the largest possible Hs to the water depth. It gives "
        "`hs_depth_limit`, which caps `hs30_capped` and `hs100_capped`.",
    )
