"""`method.nearshore`."""

from typing import Literal

from pydantic import Field

from swellsite.core.settings import Count, Flag, Number, Positive, Settings, Share


class Correction(Settings):
    """The correction of Hs by the study's `buoys`."""

    by_buoys: Flag = Field(
        default=False,
        description="Whether the quantiles of the modelled Hs are mapped onto each buoy's, at the "
        "sites near it.",
    )
    distance_km: Positive = Field(
        default=50, description="A buoy's correction fades to nothing at this distance."
    )


class Nearshore(Settings):
    """From the hindcast's cells to the waves that reach each site."""

    mode: Literal["auto", "always", "never"] = Field(
        default="auto",
        description="When the waves are transformed. `auto` does so where the hindcast's step is "
        "over twice a site's size. `always` also lets stations stand for the open sea. With "
        "`never`, a site has the sea states of its nearest wet cell.",
    )
    points_per_side: Count = Field(
        default=4, le=20, description="The lattice has so many points along the side of a site."
    )
    least_reach_km: Positive = Field(
        default=10,
        le=500,
        description="A ray has arrived once it is a step of the hindcast from its point, but no "
        "less than this.",
    )
    refraction_pixel_km: Positive = Field(
        default=2.25,
        description="Rays refract on bathymetry with pixels of up to this size, which is 0.02°. "
        "On coarser bathymetry they run straight.",
    )
    bottom_friction: Number = Field(
        default=0.038,
        ge=0,
        le=1,
        description="The coefficient of JONSWAP's bottom friction, in m²/s³. The default is "
        "SWAN's. With 0, the waves lose no energy to the sea bed.",
    )
    gamma: Number = Field(
        default=3.3, ge=1, le=100, description="The peak enhancement of the JONSWAP spectrum."
    )
    spread_degrees: Number = Field(
        default=30,
        ge=2,
        le=80,
        description="The directional spread, as a standard deviation, where the record has none.",
    )
    floor: Share = Field(
        default=0.3,
        description="The shelter at a cell's centre is divided out, but its share of the energy "
        "counts as at least this.",
    )
    hs_over_depth: Positive = Field(
        default=0.6, description="Waves break where Hs would exceed this share of the depth."
    )
    correction: Correction = Correction()
