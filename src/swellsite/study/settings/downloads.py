"""`downloads`."""

from pydantic import Field

from swellsite.core.settings import Count, Settings, Text, ZeroOrMore


class Downloads(Settings):
    """How outside services are asked."""

    folder: Text = Field(
        default="resources/downloads",
        description="Where downloads are kept. Studies that share it share them.",
    )
    tries: Count = Field(default=5, description="How often a request is tried.")
    wait_s: ZeroOrMore = Field(
        default=30, description="The wait before the second try. Later waits are longer."
    )
