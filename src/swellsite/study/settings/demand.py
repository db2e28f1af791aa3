"""`demand`."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from swellsite.core.settings import Positive, Settings, Share, ZeroOrMore
from swellsite.readers.options import PlacesFile, ProfileFile


def _as_settings(given: Any) -> Any:
    return {"path": given} if isinstance(given, str) else given


Places = Annotated[
    PlacesFile, BeforeValidator(_as_settings, json_schema_input_type=PlacesFile | str)
]
Profile = Annotated[
    ProfileFile, BeforeValidator(_as_settings, json_schema_input_type=ProfileFile | str)
]


class Storage(Settings):
    """Energy storage, for the hourly balance."""

    energy_mwh: ZeroOrMore = Field(description="What it delivers when full.")
    power_mw: Positive | None = Field(
        default=None, description="The most that it takes or gives. If omitted, there is no limit."
    )
    efficiency: Share | None = Field(default=None, description="Of the round trip.")


class PlaceTables(Settings):
    """The tables of towns, substations and plants."""

    communities: Places | None = Field(
        default=None, description="Towns, with `population` or `demand_gwh`."
    )
    substations: Places | None = Field(
        default=None, description="Substations. They serve the towns, so they need `communities`."
    )
    renewables: Places | None = Field(
        default=None,
        description="Existing plants, with `energy_gwh`, or `capacity_mw` and `capacity_factor`. "
        "If an island's own profile has renewables too, that gives their energy, and this table "
        "only their positions.",
    )
    thermal: Places | None = Field(
        default=None,
        description="Thermal power stations, optionally with `capacity_mw`. They are drawn on the "
        "maps, and change no figure.",
    )

    def given(self) -> dict[str, PlacesFile]:
        """Those that the study has, by their keys."""
        return {key: table for key, table in self if key in PlaceTables.model_fields and table}


class Demand(PlaceTables):
    """Each is a path, or a `path` with settings for reading it.

    Places have `name`, `lon` and `lat`.
    """

    profile: Profile | None = Field(
        default=None, description="Demand through time, for every island without its own."
    )
    storage: Storage | None = Field(
        default=None, description="The storage of every island without its own."
    )

    @model_validator(mode="after")
    def _has_towns_to_serve(self) -> Self:
        if self.substations and not self.communities:
            raise ValueError(
                "demand.substations needs demand.communities, whose demand they serve. Add it."
            )
        return self


class IslandTotal(Settings):
    """What gives an island's yearly demand and renewables, besides its towns and plants."""

    demand_gwh: float | None
    profile: ProfileFile | None
    is_own_profile: bool  # or else it is shared with other islands


class IslandDemand(IslandTotal):
    """What the hourly balance is told of one island."""

    storage: Storage | None
