"""`method.extremes`."""

from typing import Literal

from pydantic import Field

from swellsite.core.settings import Count, Number, Positive, Settings, Whole


class Extremes(Settings):
    """Peaks over threshold, on daily maxima of Hs."""

    threshold_percentile: Number = Field(
        default=95, ge=50, lt=100, description="Days above this percentile belong to storms."
    )
    calm_days: Count = Field(
        default=3, description="Whole days under the threshold that end a storm."
    )
    least_storms: Whole = Field(
        default=20, ge=3, description="With fewer, return heights are missing."
    )
    distribution: Literal["weibull", "pareto", "exponential", "best"] = Field(
        default="weibull",
        description="Of the storm peaks. `best` takes that with the least AIC at each cell.",
    )
    hmax_over_hs: Positive = Field(
        default=1.86,
        description="The largest wave over the largest Hs, where the record has no `hmax`.",
    )
