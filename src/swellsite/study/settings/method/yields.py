"""`method.yields`."""

from typing import Literal

from pydantic import Field

from swellsite.core.settings import Settings, ZeroOrMore


class GeneratorSizing(Settings):
    """How the optimised rating is chosen."""

    rule: Literal["elbow", "loss"] = Field(
        default="elbow",
        description="`elbow` is the bend of energy against rating. `loss` is the smallest rating "
        "that loses at most `max_loss`.",
    )
    max_loss: ZeroOrMore = Field(
        default=0.05, lt=1, description="The share of energy that the `loss` rule may give up."
    )


class Yields(Settings):
    """From sea states to a converter's energy."""

    lookup: Literal["nearest", "linear"] = Field(
        default="nearest",
        description="How a power matrix is read, unless its device file says otherwise.",
    )
    generator: GeneratorSizing = GeneratorSizing()
