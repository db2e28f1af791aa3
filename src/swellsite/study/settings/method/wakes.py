"""The section `method.wakes` of a study."""

from pydantic import Field

from swellsite.core.settings import Positive, Settings, ZeroOrMore


class Wakes(Settings):
    """The integer programme that chooses all farms together, so that none is in another's wake."""

    gap: ZeroOrMore = Field(
        default=0.01,
        description="The relative optimality gap of the joint choice of farms. The search ends "
        "once its result is proven to be within this share of the best possible.",
    )
    time_limit_s: Positive = Field(
        default=300,
        description="The time limit on the joint choice of farms for each restriction scenario, in "
        "seconds.",
    )
