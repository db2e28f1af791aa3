"""`bathymetry`."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field, SerializeAsAny, TypeAdapter

from swellsite.core.settings import Paths, Positive, Text, Url
from swellsite.readers.options import GridOptions

_LIST = TypeAdapter[list[str]](Paths)


def _one_or_more(given: Any) -> list[str] | str:
    """A plain union would report each fault once for each of its two forms."""
    return given if given and isinstance(given, str) else _LIST.validate_python(given)


OneOrMore = Annotated[
    Annotated[list[Text], Field(min_length=1)] | str,
    BeforeValidator(_one_or_more),
    SerializeAsAny(),
]


class BathymetrySource(GridOptions):
    """The depth of the sea. Give one of `path`, `source` and `depth_m`."""

    ONE_OF: ClassVar = ("path", "source", "depth_m")
    NEEDS: ClassVar = {"as_coast": "path"}

    path: OneOrMore | None = Field(
        default=None,
        description="A GeoTIFF or NetCDF grid of heights or depths, soundings, or a zip of those. "
        "Tiles are given as a list or a glob pattern.",
    )
    source: Literal["etopo", "emodnet"] | None = Field(
        default=None, description="A service to download it from."
    )
    url: Url | None = Field(default=None, description="That service's address, should it change.")
    depth_m: Positive | None = Field(
        default=None, description="One depth everywhere, even where the hindcast has its own."
    )
    as_coast: bool | None = Field(
        default=None,
        description="Without `land`, take the zero contour of `path` as the coast. That is the "
        "default where `method.nearshore.mode` is `always`.",
    )

    @property
    def paths(self) -> list[str]:
        """Its files, if it has any."""
        return [self.path] if isinstance(self.path, str) else self.path or []

    @property
    def label(self) -> str:
        """What messages call it."""
        first = self.paths[0] if self.paths else str(self.source)
        return first + f" and {len(self.paths) - 1} more" * (len(self.paths) > 1)
