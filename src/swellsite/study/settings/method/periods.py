"""`method.periods`."""

from pydantic import Field

from swellsite.core.settings import Positive, Settings


class Periods(Settings):
    """How one period stands in for another."""

    te_over_tp: Positive = Field(
        default=0.9, description="Used where a record has only one of the two."
    )
