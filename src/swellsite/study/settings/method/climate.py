"""`method.climate`."""

from typing import Literal

from pydantic import Field

from swellsite.core.settings import Count, Settings, Share, Whole


class ClimateFit(Settings):
    """The fitted climate of stations and of each island's best sites."""

    best_sites: Count = Field(default=2, description="How many sites of each island.")
    held_out_years: Whole = Field(
        default=3, ge=0, description="The last years, kept to test the model."
    )
    basis: Literal["polynomial", "harmonic"] = Field(
        default="polynomial",
        description="Of the seasonal regression. The published polynomial jumps at New Year.",
    )
    significance: Share = Field(
        default=0.01, description="A term stays if its p-value is under this."
    )
