"""The section `method.weights` of a study."""

from typing import Self

from pydantic import Field, model_validator

from swellsite.core.settings import Settings, ZeroOrMore


class Weights(Settings):
    """The weight of each indicator's class in a place's potential. Only their ratios matter."""

    sip: ZeroOrMore = Field(
        default=3.5,
        description="The weight in the potential of strong and steady wave power (`sip`).",
    )
    wedi: ZeroOrMore = Field(
        default=1,
        description="The weight in the potential of a high ratio of mean to largest wave power "
        "(`wedi`).",
    )
    wapedi: ZeroOrMore = Field(
        default=1,
        description="The weight in the potential of a high ratio of mean to largest peak period "
        "(`wapedi`).",
    )
    rp: ZeroOrMore = Field(
        default=1, description="The weight in the potential of a steady wave direction (`rp`)."
    )
    hs100: ZeroOrMore = Field(
        default=1,
        description="The weight in the potential of a low 100-year wave height (`hs100`).",
    )
    availability: ZeroOrMore = Field(
        default=1,
        description="The weight in the potential of a large share of time with Hs in the operating "
        "range (`availability`).",
    )
    windows: ZeroOrMore = Field(
        default=1,
        description="The weight in the potential of many weather windows, with short waits between "
        "them.",
    )

    @model_validator(mode="after")
    def _require_a_positive_weight(self) -> Self:
        if not self.in_use():
            raise ValueError("{place} are all 0. Give at least one a weight.")
        return self

    def in_use(self) -> dict[str, float]:
        """Return the weights that are above 0, by the name of their indicator's class."""
        return {name: weight for name, weight in self if weight}
