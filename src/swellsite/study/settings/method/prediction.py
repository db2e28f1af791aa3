"""`method.prediction`."""

from pydantic import Field

from swellsite.core.settings import Count, Settings, Whole


class Prediction(Settings):
    """Monte Carlo yields from the fitted climate."""

    draws: Count = Field(default=30, le=5000, description="For each day of the year.")
    seed: Whole = Field(default=2021, ge=0, description="Of the random numbers.")
