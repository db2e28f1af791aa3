"""`method.weights`."""

from typing import Self

from pydantic import Field, model_validator

from swellsite.core.settings import Settings, ZeroOrMore


class Weights(Settings):
    """The weight of each class in the potential."""

    sip: ZeroOrMore = Field(default=3.5, description="Strong and steady power.")
    wedi: ZeroOrMore = Field(default=1, description="Mean power against the largest.")
    wapedi: ZeroOrMore = Field(default=1, description="Mean period against the largest.")
    rp: ZeroOrMore = Field(default=1, description="A steady direction.")
    hs100: ZeroOrMore = Field(default=1, description="A low 100-year height.")
    availability: ZeroOrMore = Field(default=1, description="Time in the operating range.")
    windows: ZeroOrMore = Field(default=1, description="Many weather windows, with short waits.")

    @model_validator(mode="after")
    def _weighs_something(self) -> Self:
        if not self.in_use():
            raise ValueError("{place} are all 0. Give at least one a weight.")
        return self

    def in_use(self) -> dict[str, float]:
        """The weights above 0, by the name of their class."""
        return {name: weight for name, weight in self if weight}
