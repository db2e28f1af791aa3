"""The section `method.plan` of a study."""

from pydantic import Field

from swellsite.core.settings import Flag, Positive, Settings, Share, ZeroOrMore


class Plan(Settings):
    """The target and limits of the plan: the cheapest set of farms found to meet the demand."""

    target_share: Share = Field(
        default=1,
        description="The share of the yearly net demand that the plan should meet. The net demand "
        "is the demand less the energy of existing renewables.",
    )
    max_lcoe: Positive | None = Field(
        default=None,
        description="The highest levelised cost of energy (LCoE) that any farm in the plan may "
        "have, in the study's currency per kWh. If omitted, there is no limit.",
    )
    use_estimated: Flag = Field(
        default=True,
        description="Whether the plan may build converters whose performance is estimated rather "
        "than published.",
    )
    effort: ZeroOrMore = Field(
        default=1,
        le=1000,
        description="The number of trials in the search for the cheapest plan, as a multiple of "
        "the usual number. More trials take longer, and may find a cheaper plan.",
    )
