"""The section `method.extremes` of a study."""

from typing import Literal

from pydantic import Field

from swellsite.core.settings import Count, Number, Positive, Settings, Whole


class Extremes(Settings):
    """The estimate of extreme wave heights, by peaks over a threshold in the daily maxima of Hs."""

    threshold_percentile: Number = Field(
        default=95,
        ge=50,
        lt=100,
        description="The percentile of the daily maxima of Hs that is taken as the storm "
        "threshold. Days above it belong to storms.",
    )
    calm_days: Count = Field(
        default=3,
        description="The number of whole days in a row under the storm threshold that end a storm.",
    )
    least_storms: Whole = Field(
        default=20,
        ge=3,
        description="The least number of storms needed to fit a distribution. With fewer, return "
        "heights such as `hs100` are missing.",
    )
    distribution: Literal["weibull", "pareto", "exponential", "best"] = Field(
        default="weibull",
        description="The probability distribution that is fitted to the storms' peak heights. "
        "`best` takes, at each cell, the one with the lowest Akaike information criterion (AIC).",
    )
    hmax_over_hs: Positive = Field(
        default=1.86,
        description="The ratio of the largest individual wave height to the largest Hs. It is used "
        "to estimate `hmax` where the record has none.",
    )
