"""The section `method.prediction` of a study."""

from pydantic import Field

from swellsite.core.settings import Count, Settings, Whole


class Prediction(Settings):
    """The Monte Carlo prediction of each converter's yield from the fitted wave climate."""

    draws: Count = Field(
        default=30,
        le=5000,
        description="The number of random draws of the wave climate's parameters for each day of "
        "the year, in the prediction of yields.",
    )
    seed: Whole = Field(
        default=2021,
        ge=0,
        description="The seed of the random numbers in the prediction of yields. The same seed "
        "gives the same results.",
    )
