"""`method.wakes`."""

from pydantic import Field

from swellsite.core.settings import Positive, Settings, ZeroOrMore


class Wakes(Settings):
    """The integer programme that chooses all farms together."""

    gap: ZeroOrMore = Field(
        default=0.01, description="The search ends once it is proven this near the best."
    )
    time_limit_s: Positive = Field(default=300, description="For each restriction scenario.")
