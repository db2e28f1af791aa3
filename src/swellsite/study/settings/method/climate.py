"""The section `method.climate` of a study."""

from typing import Literal

from pydantic import Field

from swellsite.core.settings import Count, Settings, Share, Whole


class ClimateFit(Settings):
    """The seasonal model of the wave climate, fitted at stations and each island's best sites."""

    best_sites: Count = Field(
        default=2,
        description="The number of each island's best sites at which the wave climate is fitted "
        "and shown in detail.",
    )
    held_out_years: Whole = Field(
        default=3,
        ge=0,
        description="The number of years at the end of the record that are left out of the "
        "climate's fit, and used to test it. None is left out if too few would remain.",
    )
    basis: Literal["polynomial", "harmonic"] = Field(
        default="polynomial",
        description="The functions of the day of the year on which the climate's parameters are "
        "regressed. `polynomial` is the published choice, but it jumps at New Year. `harmonic` "
        "does not.",
    )
    significance: Share = Field(
        default=0.01,
        description="The significance level of the climate's seasonal regression. A term is kept "
        "if its p-value is below this level.",
    )
