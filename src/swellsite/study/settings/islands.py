"""The section `islands` of a study. An island is any stretch of coast that is planned as a unit."""

from typing import ClassVar

from pydantic import Field

from swellsite.core.settings import Bounds, Text, ZeroOrMore
from swellsite.readers.options import LayerOptions
from swellsite.study.settings.demand import Profile, Storage


class _IslandArea(LayerOptions):
    """The area that an island covers, given as a box or as a vector file."""

    bbox: Bounds | None = Field(
        default=None,
        description="The box that holds the island and its waters, as west, south, east, north in "
        "degrees.",
    )
    path: Text | None = Field(
        default=None,
        description="The file with the outline of the island and its waters, in any vector format "
        "and coordinate reference system (CRS) that GDAL reads.",
    )


class Island(_IslandArea):
    """An island, or another stretch of coast. Give exactly one of `bbox` and `path`."""

    ONE_OF: ClassVar[tuple[str, ...]] = ("bbox", "path")

    demand_gwh: ZeroOrMore | None = Field(
        default=None,
        description="The island's yearly demand in the `island` demand scenario, in GWh. If "
        "omitted, it comes from the island's own profile, or else from its towns.",
    )
    profile: Profile | None = Field(
        default=None,
        description="The time series of this island's demand. If omitted, `demand.profile` is "
        "used.",
    )
    storage: Storage | None = Field(
        default=None,
        description="This island's energy storage, for the hourly balance. If omitted, "
        "`demand.storage` is used.",
    )


class Outline(_IslandArea):
    """The area of an island, as it is passed to a job.

    An island with no `bbox`, `path` or `wkt` covers the whole area of the wave data.
    """

    wkt: str | None = None  # The outline as well-known text, if one file holds all the islands.


class OutlinedIsland(Island, Outline):
    """An island with its area and its demand, in whichever way the study gave them."""

    ONE_OF: ClassVar = ()
