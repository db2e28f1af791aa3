"""`method.windows`."""

from pydantic import Field

from swellsite.core.settings import Count, Settings


class WeatherWindows(Settings):
    """Weather windows."""

    days: Count = Field(default=3, description="The least length of a window.")
