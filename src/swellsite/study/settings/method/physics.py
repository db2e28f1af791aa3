"""`method.physics`."""

from pydantic import Field

from swellsite.core.settings import Positive, Settings


class Physics(Settings):
    """Physical constants."""

    density: Positive = Field(default=1025, description="Of sea water, in kg/m³.")
    gravity: Positive = Field(default=9.81, description="In m/s².")
