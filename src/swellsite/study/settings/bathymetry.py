"""The section `bathymetry` of a study, which says where the depth of the sea comes from."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field, SerializeAsAny, TypeAdapter

from swellsite.core.settings import Paths, Positive, Text, Url
from swellsite.readers.options import GridOptions

_PATH_LIST = TypeAdapter[list[str]](Paths)


def _validate_path_or_paths(value: Any) -> list[str] | str:
    """Validate a value that is either one path or a list of paths.

    A plain union of the two types would report each fault twice, once for each type.
    """
    return value if value and isinstance(value, str) else _PATH_LIST.validate_python(value)


PathOrPaths = Annotated[
    Annotated[list[Text], Field(min_length=1)] | str,
    BeforeValidator(_validate_path_or_paths),
    SerializeAsAny(),
]


class BathymetrySource(GridOptions):
    """The source of the sea's depth. Give exactly one of `path`, `source` and `depth_m`."""

    ONE_OF: ClassVar = ("path", "source", "depth_m")
    NEEDS: ClassVar = {"as_coast": "path"}

    path: PathOrPaths | None = Field(
        default=None,
        description="The bathymetry file: a GeoTIFF or NetCDF grid of heights or depths, a table "
        "of soundings, or a zip of those. Give several tiles as a list or a glob pattern.",
    )
    source: Literal["etopo", "emodnet"] | None = Field(
        default=None, description="The service from which the bathymetry is downloaded."
    )
    url: Url | None = Field(
        default=None,
        description="The web address of the bathymetry service named in `source`. Give it only if "
        "the usual address has changed.",
    )
    depth_m: Positive | None = Field(
        default=None,
        description="A single water depth to use everywhere, in metres. It overrides the "
        "hindcast's own depth too.",
    )
    as_coast: bool | None = Field(
        default=None,
        description="Whether a study without `land` takes the zero contour of the bathymetry in "
        "`path` as its coast. If omitted, it does so when `method.nearshore.mode` is `always`.",
    )

    @property
    def paths(self) -> list[str]:
        """Return the bathymetry's paths as a list, which is empty if `path` is not given."""
        return [self.path] if isinstance(self.path, str) else self.path or []

    @property
    def label(self) -> str:
        """Return the name of the bathymetry in messages: its first file, or else its service."""
        first = self.paths[0] if self.paths else str(self.source)
        return first + f" and {len(self.paths) - 1} more" * (len(self.paths) > 1)
