"""The section `method.wls` of a study."""

from pydantic import Field

from swellsite.core.settings import Settings, ZeroOrMore


class WlsWeights(Settings):
    """The weight of each term in the location suitability index (WLS)."""

    power: ZeroOrMore = Field(
        default=1,
        description="The weight of high mean wave power in the location suitability index.",
    )
    capacity_factor: ZeroOrMore = Field(
        default=1,
        description="The weight of the converter's capacity factor in the location suitability "
        "index.",
    )
    variability: ZeroOrMore = Field(
        default=1,
        description="The weight of steady wave power in the location suitability index. Power is "
        "steady where the mean of `cov`, `svi` and `mvi` is low.",
    )
    distance: ZeroOrMore = Field(
        default=1,
        description="The weight of nearness to the coast in the location suitability index.",
    )
    depth: ZeroOrMore = Field(
        default=1, description="The weight of shallow water in the location suitability index."
    )


class Wls(Settings):
    """The location suitability index (WLS) of Sierra et al. 2016, which ranks places for a WEC."""

    weights: WlsWeights = WlsWeights()
    floor: ZeroOrMore = Field(
        default=0.3,
        le=1,
        description="The score of the worst place in the variability, distance and depth terms of "
        "the location suitability index. The best place scores 1.",
    )
