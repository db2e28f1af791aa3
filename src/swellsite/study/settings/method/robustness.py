"""`method.robustness`."""

from pydantic import Field

from swellsite.core.settings import Count, Settings, Whole, ZeroOrMore


class Robustness(Settings):
    """Trials of the potential with perturbed weights."""

    trials: Count = Field(default=500, le=100000, description="How many.")
    spread: ZeroOrMore = Field(
        default=0.5, lt=1, description="Each weight moves by up to this share, evenly."
    )
    seed: Whole = Field(default=2022, ge=0, description="Of the random numbers.")
