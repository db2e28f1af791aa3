"""The section `method.physics` of a study."""

from pydantic import Field

from swellsite.core.settings import Positive, Settings


class Physics(Settings):
    """The physical constants with which wave power is computed."""

    density: Positive = Field(default=1025, description="The density of sea water, in kg/m³.")
    gravity: Positive = Field(default=9.81, description="The acceleration of gravity, in m/s².")
