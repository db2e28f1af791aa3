"""The section `method.record` of a study."""

from pydantic import Field

from swellsite.core.settings import Count, Settings, Share, Whole


class RecordLength(Settings):
    """How long and how complete the wave record must be."""

    complete_year: Share = Field(
        default=0.9,
        description="The share of a year's time steps that must have valid wave data for the year "
        "to count as complete.",
    )
    least_years: Whole = Field(
        default=3,
        ge=2,
        description="The least number of complete years needed for statistics across years, such "
        "as trends and the P90.",
    )
    advised_years: Count = Field(
        default=10,
        description="The number of complete years that is advised for a resource assessment. The "
        "atlas warns of a shorter record.",
    )
