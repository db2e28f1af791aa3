"""The section `method.robustness` of a study."""

from pydantic import Field

from swellsite.core.settings import Count, Settings, Whole, ZeroOrMore


class Robustness(Settings):
    """The test of how often a place stays a sweetspot when `method.weights` change at random."""

    trials: Count = Field(
        default=500,
        le=100000,
        description="The number of trials in which the potential is computed with randomly changed "
        "weights.",
    )
    spread: ZeroOrMore = Field(
        default=0.5,
        lt=1,
        description="The largest change of a weight in a trial, as a share of that weight. Each "
        "weight is multiplied by a factor drawn uniformly between 1 - spread and 1 + spread.",
    )
    seed: Whole = Field(
        default=2022,
        ge=0,
        description="The seed of the random numbers that change the weights. The same seed gives "
        "the same results.",
    )
