"""`method.record`."""

from pydantic import Field

from swellsite.core.settings import Count, Settings, Share, Whole


class RecordLength(Settings):
    """How much data is enough."""

    complete_year: Share = Field(
        default=0.9, description="The share of its steps that makes a year complete."
    )
    least_years: Whole = Field(
        default=3, ge=2, description="The complete years that statistics across years need."
    )
    advised_years: Count = Field(default=10, description="The atlas warns of fewer complete years.")
