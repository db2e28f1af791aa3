"""A whole study."""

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

_ByName = Annotated[dict[Name, Island], Field(min_length=1)]
_BY_NAME = TypeAdapter[dict[str, Island]](_ByName)


def _islands(given: Any) -> dict[str, Island] | str:
    """A plain union would report each fault once for each of its two forms."""
    return given if isinstance(given, str) else _BY_NAME.validate_python(given)


Islands = Annotated[_ByName | str, BeforeValidator(_islands), SerializeAsAny()]
Distinct = Annotated[Texts, must_be("free of repeats", lambda names: len(set(names)) == len(names))]


class StudyFile(Settings):
    """A Swellsite study. Relative paths start from the working directory."""

    name: Name = Field(description="Results go to `results/<name>/`.")
    waves: Waves
    buoys: list[Station] = Field(
        default=[],
        description="Measurements to check the hindcast against, written as `waves.stations` are.",
    )
    land: VectorFile | None = Field(
        default=None,
        description="Polygons of the land. With `bathymetry`, it brings sites and farms.",
    )
    bathymetry: BathymetrySource | None = None
    islands: Islands | None = Field(
        default=None,
        description="Stretches of coast by name, or a polygon file with the columns `name` and, "
        "optionally, `demand_gwh`. If omitted, one named `all` spans the waves.",
    )
    wecs: Distinct = Field(
        default=[], description="Converters, as bundled names or paths of device files."
    )
    restrictions: dict[Name, Restriction] = Field(
        default={}, description="Areas to keep clear of, by name."
    )
    allowed_areas: dict[Name, Layer] = Field(
        default={},
        description="Areas that every site must lie inside, by name, such as territorial waters "
        "or suitable seabed.",
    )
    restriction_scenarios: Annotated[dict[Name, Texts], Field(min_length=1)] | None = Field(
        default=None,
        description="Sets of restrictions, by name. If omitted, one named `strict` applies them "
        "all.",
    )
    demand: Demand = Demand()
    downloads: Downloads = Downloads()
    method: Method = Method()

    @model_validator(mode="after")
    def _names_what_it_has(self) -> Self:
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
        """The restrictions of each restriction scenario."""
        return self.restriction_scenarios or {"strict": list(self.restrictions)}

    def layer(self, section: str, name: str) -> Layer:
        """One of the `restrictions` or of the `allowed_areas`."""
        return (self.restrictions if section == "restrictions" else self.allowed_areas)[name]
