"""`bathymetry`."""

from typing import ClassVar, Literal

from pydantic import Field

from swellsite.core.settings import Positive, Text, Url
from swellsite.readers.options import GridOptions


class BathymetrySource(GridOptions):
    """The depth of the sea. Give one of `path`, `source` and `depth_m`."""

    ONE_OF: ClassVar = ("path", "source", "depth_m")

    path: Text | None = Field(
        default=None, description="A GeoTIFF or NetCDF grid of heights or depths."
    )
    source: Literal["etopo", "emodnet"] | None = Field(
        default=None, description="A service to download it from."
    )
    url: Url | None = Field(default=None, description="That service's address, should it change.")
    depth_m: Positive | None = Field(
        default=None, description="One depth everywhere, even where the hindcast has its own."
    )
