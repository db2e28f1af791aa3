"""The top level of a study file, which joins all its sections."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, SerializeAsAny, TypeAdapter, model_validator

from swellsite.core.settings import Name, Settings, Texts, must_be
from swellsite.readers.options import VectorFile
from swellsite.study.settings.bathymetry import BathymetrySource
from swellsite.study.settings.demand import Demand
from swellsite.study.settings.downloads import Downloads
from swellsite.study.settings.islands import Island
from swellsite.study.settings.layers import Layer, Restriction
from swellsite.study.settings.method import Method
from swellsite.study.settings.waves import Station, Waves, require_distinct

_IslandsByName = Annotated[dict[Name, Island], Field(min_length=1)]
_ISLANDS_BY_NAME = TypeAdapter[dict[str, Island]](_IslandsByName)


def _validate_islands(value: Any) -> dict[str, Island] | str:
    """Validate `islands`, which is either the path of a polygon file or the islands by name.

    A plain union of the two types would report each fault twice, once for each type.
    """
    return value if isinstance(value, str) else _ISLANDS_BY_NAME.validate_python(value)


Islands = Annotated[_IslandsByName | str, BeforeValidator(_validate_islands), SerializeAsAny()]
DistinctTexts = Annotated[
    Texts, must_be("free of repeats", lambda names: len(set(names)) == len(names))
]


class StudyFile(Settings):
    """A Swellsite study. Relative paths start from the working directory."""

    name: Name = Field(
        description="The name of the study. Its results are written to `results/<name>/`."
    )
    waves: Waves
    buoys: list[Station] = Field(
        default=[],
        description="The wave measurements against which the hindcast is checked. Each buoy is "
        "written like an entry of `waves.stations`.",
    )
    land: VectorFile | None = Field(
        default=None,
        description="The polygons of the land. A study with both `land` and `bathymetry` can find "
        "sites and farms.",
    )
    bathymetry: BathymetrySource | None = None
    islands: Islands | None = Field(
        default=None,
        description="The islands or stretches of coast to study, by name. It may instead be the "
        "path of a polygon file with the column `name` and, optionally, `demand_gwh`. If omitted, "
        "one island named `all` covers the whole area of the wave data.",
    )
    wecs: DistinctTexts = Field(
        default=[],
        description="The wave energy converters (WECs) to compare. Each is the name of a bundled "
        "converter, or the path of a device file.",
    )
    restrictions: dict[Name, Restriction] = Field(
        default={},
        description="The areas that farms must keep clear of, by name, such as reserves or "
        "shipping lanes.",
    )
    allowed_areas: dict[Name, Layer] = Field(
        default={},
        description="The areas that every site must lie inside, by name, such as territorial "
        "waters or suitable seabed.",
    )
    restriction_scenarios: Annotated[dict[Name, Texts], Field(min_length=1)] | None = Field(
        default=None,
        description="The restriction scenarios to compare, by name. Each lists the `restrictions` "
        "that it applies. If omitted, one scenario named `strict` applies them all.",
    )
    demand: Demand = Demand()
    downloads: Downloads = Downloads()
    method: Method = Method()

    @model_validator(mode="after")
    def _check_names_across_sections(self) -> Self:
        """Refuse repeated or reserved names, and any use of absent buoys or restrictions."""
        require_distinct(self.buoys, "buoys")
        if self.method.nearshore.correction.by_buoys and not self.buoys:
            raise ValueError(
                "method.nearshore.correction.by_buoys needs buoys. Add one, or set it to false."
            )
        for scenario, names in self.scenarios.items():
            if scenario == "wecs":
                raise ValueError(
                    "restriction_scenarios.wecs takes the name of a results folder. Rename it."
                )
            for name in set(names) - set(self.restrictions):
                raise ValueError(
                    f"restriction_scenarios.{scenario} has {name}. Add it to restrictions."
                )
        return self

    @property
    def scenarios(self) -> dict[str, list[str]]:
        """Return the names of the restrictions that each restriction scenario applies."""
        return self.restriction_scenarios or {"strict": list(self.restrictions)}

    def layer(self, section: str, name: str) -> Layer:
        """Return a named area of the `section`, which is `restrictions` or `allowed_areas`."""
        return (self.restrictions if section == "restrictions" else self.allowed_areas)[name]
