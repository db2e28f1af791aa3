"""`islands`."""

from typing import ClassVar

from pydantic import Field

from swellsite.core.settings import Bounds, Text, ZeroOrMore
from swellsite.readers.options import LayerOptions
from swellsite.study.settings.demand import Profile, Storage


class _Place(LayerOptions):
    """Where an island is."""

    bbox: Bounds | None = Field(default=None, description="West, south, east, north in degrees.")
    path: Text | None = Field(
        default=None, description="A vector file in any format and CRS that GDAL reads."
    )


class Island(_Place):
    """An island. Give one of `bbox` and `path`."""

    ONE_OF: ClassVar[tuple[str, ...]] = ("bbox", "path")

    demand_gwh: ZeroOrMore | None = Field(
        default=None,
        description="Its yearly demand in the `island` scenario. If omitted, that of its own "
        "profile, else of its towns.",
    )
    profile: Profile | None = Field(default=None, description="Its demand through time.")
    storage: Storage | None = Field(
        default=None, description="Its storage, for the hourly balance."
    )


class Outline(_Place):
    """What a job is told of where an island is. With none of these, it spans the waves."""

    wkt: str | None = None  # from a file of all the islands


class OutlinedIsland(Island, Outline):
    """An island, however the study gave it."""

    ONE_OF: ClassVar = ()
