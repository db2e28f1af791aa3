"""The sections `restrictions` and `allowed_areas` of a study."""

from typing import ClassVar

from pydantic import Field

from swellsite.core.settings import Text, Url, ZeroOrMore
from swellsite.readers.options import FeatureOptions

WIDEST_BUFFER_M = 200_000


class Layer(FeatureOptions):
    """A map layer that marks out an area. Give exactly one of `path` and `url`."""

    ONE_OF: ClassVar = ("path", "url")
    NEEDS: ClassVar = {"wfs_layer": "url"}

    path: Text | None = Field(
        default=None,
        description="The file that holds the area: a vector file that GDAL reads, a table of "
        "points, or a raster.",
    )
    url: Url | None = Field(
        default=None,
        description="The web address from which the area is downloaded. It may be that of a file, "
        "a zip or a Web Feature Service (WFS).",
    )
    wfs_layer: Text | None = Field(
        default=None,
        description="The name of the layer (its type name) to request, if `url` is a Web Feature "
        "Service (WFS).",
    )


class Restriction(Layer):
    """An area in which no farm may be built. Give exactly one of `path` and `url`."""

    buffer_m: ZeroOrMore = Field(
        default=0,
        le=WIDEST_BUFFER_M,
        description="The distance that farms must keep from the restriction, in metres. Lines and "
        "points close no area without it.",
    )
