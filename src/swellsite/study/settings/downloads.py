"""The section `downloads` of a study."""

from pydantic import Field

from swellsite.core.settings import Count, Flag, Settings, Text, ZeroOrMore


class Downloads(Settings):
    """How data are downloaded from outside services, and where they are kept."""

    folder: Text = Field(
        default="resources/downloads",
        description="The folder in which downloads are kept. Studies that use the same folder "
        "share their downloads.",
    )
    tries: Count = Field(
        default=5,
        description="The number of times in a row that a request may fail before the download is "
        "given up.",
    )
    wait_s: ZeroOrMore = Field(
        default=30,
        description="The wait before a failed request is tried a second time, in seconds. Later "
        "waits are longer.",
    )
    at_once: Count = Field(
        default=2,
        description="The number of years of wave data that are downloaded at the same time, "
        "whatever the number of cores.",
    )
    allow_gaps: Flag = Field(
        default=False,
        description="Whether a year downloaded from Copernicus Marine is kept even if blocks of "
        "its data are missing.",
    )
