"""The section `method.uncertainty` of a study."""

from pydantic import Field

from swellsite.core.settings import Settings, ZeroOrMore


class Uncertainty(Settings):
    """The uncertainties behind a plan's P90, the energy that it exceeds with 90 % probability.

    Each is a standard deviation, as a share of the plan's energy.
    """

    weather: ZeroOrMore | None = Field(
        default=None,
        le=1,
        description="The standard deviation of the plan's energy from year to year, as a share of "
        "that energy. If omitted, it is measured from the record's complete years.",
    )
    hindcast: ZeroOrMore | None = Field(
        default=None,
        le=1,
        description="The standard deviation of the plan's energy due to the hindcast's error, as a "
        "share of that energy. If omitted, it is the hindcast's error in mean wave power at the "
        "buoys. With no buoy it is 0.14, because two hindcasts differed by 20 % in Mackay et al. "
        "2010.",
    )
    matrix: ZeroOrMore = Field(
        default=0.11,
        le=1,
        description="The standard deviation of a converter's energy due to the error of a "
        "published power matrix, as a share of that energy. The default is the middle of the range "
        "of 2 to 20 % in Hiles et al. 2016.",
    )
    estimated_matrix: ZeroOrMore = Field(
        default=0.3,
        le=1,
        description="The standard deviation of a converter's energy where its performance is only "
        "estimated, as a share of that energy. The default is an assumption.",
    )
    losses: ZeroOrMore = Field(
        default=0.05,
        le=1,
        description="The standard deviation of the plan's energy due to errors in the losses to "
        "shading, downtime and the cable together, as a share of that energy. The default is an "
        "assumption.",
    )
