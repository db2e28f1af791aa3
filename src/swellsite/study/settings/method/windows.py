"""The section `method.windows` of a study."""

from pydantic import Field

from swellsite.core.settings import Count, Settings


class WeatherWindows(Settings):
    """The weather windows, which are runs of days that are calm enough for work at sea."""

    days: Count = Field(
        default=3,
        description="The least length of a weather window, in days. On each of those days, Hs must "
        "stay under `method.thresholds.accessible_hs_m`.",
    )
