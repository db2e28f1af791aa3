"""The section `method.nearshore` of a study."""

from typing import Literal

from pydantic import Field

from swellsite.core.settings import Count, Flag, Number, Positive, Settings, Share


class Correction(Settings):
    """The correction of the modelled Hs by the measurements of the study's `buoys`."""

    by_buoys: Flag = Field(
        default=False,
        description="Whether Hs is corrected at the sites near each buoy, by mapping the quantiles "
        "of the modelled Hs onto those that the buoy measured.",
    )
    distance_km: Positive = Field(
        default=50,
        description="The distance from a buoy at which its correction of Hs has faded to nothing, "
        "in km.",
    )


class Nearshore(Settings):
    """How the waves are carried from the hindcast's cells to each site, by ray tracing."""

    mode: Literal["auto", "always", "never"] = Field(
        default="auto",
        description="When the hindcast's waves are transformed to each site. `auto` does so where "
        "the hindcast's grid step is over twice a site's size. `always` does so on any grid, and "
        "also lets stations stand for the open sea. With `never`, a site has the sea states of its "
        "nearest wet cell.",
    )
    points_per_side: Count = Field(
        default=4,
        le=20,
        description="The number of points along each side of a site at which the nearshore waves "
        "are computed. With 4, a site has a lattice of 4 × 4 points.",
    )
    least_reach_km: Positive = Field(
        default=10,
        le=500,
        description="The least distance over which a wave ray is traced out to sea, in km. A ray "
        "has reached the open sea once it is one grid step of the hindcast from its start, or this "
        "distance if that is greater.",
    )
    refraction_pixel_km: Positive = Field(
        default=2.25,
        description="The largest pixel size of the bathymetry at which wave rays are refracted, in "
        "km. On coarser bathymetry they run straight. The default is about 0.02°.",
    )
    bottom_friction: Number = Field(
        default=0.038,
        ge=0,
        le=1,
        description="The coefficient of the JONSWAP formula for bottom friction, in m²/s³. The "
        "default is that of the SWAN model. With 0, the waves lose no energy to the sea bed.",
    )
    gamma: Number = Field(
        default=3.3,
        ge=1,
        le=100,
        description="The peak enhancement factor of the JONSWAP spectrum that is assumed for the "
        "offshore waves.",
    )
    spread_degrees: Number = Field(
        default=30,
        ge=2,
        le=80,
        description="The directional spread of the waves, as a standard deviation in degrees. The "
        "nearshore waves use it where the record has no spread, and the plan uses it for the "
        "shading between devices.",
    )
    floor: Share = Field(
        default=0.3,
        description="The least share of the open sea's wave energy that is taken to reach the "
        "centre of a hindcast cell. A site's waves are divided by the share at that centre, so "
        "that shelter is not counted twice, and this floor limits the resulting gain.",
    )
    hs_over_depth: Positive = Field(
        default=0.6,
        description="The ratio of Hs to the water depth at which waves break. A site's Hs is "
        "capped at this ratio times its depth.",
    )
    correction: Correction = Correction()
