"""The section `method.periods` of a study."""

from pydantic import Field

from swellsite.core.settings import Positive, Settings


class Periods(Settings):
    """How one wave period is estimated from another."""

    te_over_tp: Positive = Field(
        default=0.9,
        description="The ratio of the energy period (Te) to the peak period (Tp). It is used where "
        "a record has only one of the two.",
    )
