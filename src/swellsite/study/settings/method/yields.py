"""The section `method.yields` of a study."""

from typing import Literal

from pydantic import Field

from swellsite.core.settings import Settings, ZeroOrMore


class GeneratorSizing(Settings):
    """How the optimised generator's rating is chosen for the waves of each place."""

    rule: Literal["elbow", "loss"] = Field(
        default="elbow",
        description="The rule that chooses the optimised generator's rating. `elbow` takes the "
        "bend in the curve of energy against rating. `loss` takes the smallest rating that loses "
        "at most `max_loss` of the energy.",
    )
    max_loss: ZeroOrMore = Field(
        default=0.05,
        lt=1,
        description="The largest share of a converter's energy that may be lost by fitting a "
        "smaller generator, when `rule` is `loss`.",
    )


class Yields(Settings):
    """How a converter's energy is computed from the sea states."""

    lookup: Literal["nearest", "linear"] = Field(
        default="nearest",
        description="How power is read from a power matrix: from the `nearest` bin, or by `linear` "
        "interpolation. A device file may override it.",
    )
    generator: GeneratorSizing = GeneratorSizing()
