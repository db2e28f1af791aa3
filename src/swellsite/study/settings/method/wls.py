"""`method.wls`."""

from pydantic import Field

from swellsite.core.settings import Settings, ZeroOrMore


class WlsWeights(Settings):
    """The weight of each term."""

    power: ZeroOrMore = Field(default=1, description="Wave power.")
    capacity_factor: ZeroOrMore = Field(default=1, description="The converter's capacity factor.")
    variability: ZeroOrMore = Field(default=1, description="A low mean of `cov`, `svi` and `mvi`.")
    distance: ZeroOrMore = Field(default=1, description="Nearness to the coast.")
    depth: ZeroOrMore = Field(default=1, description="Shallowness.")


class Wls(Settings):
    """The location suitability index."""

    weights: WlsWeights = WlsWeights()
    floor: ZeroOrMore = Field(
        default=0.3, le=1, description="What the worst place scores in the last three."
    )
