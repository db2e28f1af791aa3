"""The section `demand` of a study: towns, substations, plants, demand profiles and storage."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from swellsite.core.settings import Positive, Settings, Share, ZeroOrMore
from swellsite.readers.options import PlacesFile, ProfileFile


def _expand_bare_path(value: Any) -> Any:
    """Turn a bare path into `{"path": path}`, and return any other value unchanged."""
    return {"path": value} if isinstance(value, str) else value


Places = Annotated[
    PlacesFile, BeforeValidator(_expand_bare_path, json_schema_input_type=PlacesFile | str)
]
Profile = Annotated[
    ProfileFile, BeforeValidator(_expand_bare_path, json_schema_input_type=ProfileFile | str)
]


class Storage(Settings):
    """The energy storage that is used in the hourly balance of supply and demand."""

    energy_mwh: ZeroOrMore = Field(
        description="The capacity of the storage, as the energy that it delivers when full, in MWh."
    )
    power_mw: Positive | None = Field(
        default=None,
        description="The greatest power at which the storage charges or discharges, in MW. If "
        "omitted, there is no limit.",
    )
    efficiency: Share | None = Field(
        default=None,
        description="The round-trip efficiency of the storage, from 0 to 1. If omitted, "
        "`method.demand.store_efficiency` is used.",
    )


class PlaceTables(Settings):
    """The tables of towns, substations and existing power plants."""

    communities: Places | None = Field(
        default=None,
        description="The table of towns. Each town has a `population`, or a yearly demand "
        "`demand_gwh` in GWh.",
    )
    substations: Places | None = Field(
        default=None,
        description="The table of the grid's substations. They serve the towns' demand, so "
        "`communities` must be given too.",
    )
    renewables: Places | None = Field(
        default=None,
        description="The table of existing renewable plants. Each has a yearly `energy_gwh`, or a "
        "`capacity_mw` and a `capacity_factor`. If an island's own profile has renewables too, the "
        "profile gives their energy, and this table gives only their positions.",
    )
    thermal: Places | None = Field(
        default=None,
        description="The table of thermal power stations, optionally with `capacity_mw`. They are "
        "drawn on the maps, and change no calculated value.",
    )

    def given(self) -> dict[str, PlacesFile]:
        """Return the tables of places that the study has, by their keys, such as `communities`."""
        return {key: table for key, table in self if key in PlaceTables.model_fields and table}


class Demand(PlaceTables):
    """The demand for electricity, and the existing plants and storage.

    Give each table as a path, or as a `path` with settings for reading it. A table of places has
    the columns `name`, `lon` and `lat`.
    """

    profile: Profile | None = Field(
        default=None,
        description="The time series of demand for every island that has no `profile` of its own.",
    )
    storage: Storage | None = Field(
        default=None,
        description="The energy storage of every island that has no `storage` of its own.",
    )

    @model_validator(mode="after")
    def _require_towns_for_substations(self) -> Self:
        """Refuse substations in a study that has no towns for them to serve."""
        if self.substations and not self.communities:
            raise ValueError(
                "demand.substations needs demand.communities, whose demand they serve. Add it."
            )
        return self


class IslandTotal(Settings):
    """The settings that give an island's yearly demand and renewables, besides its places."""

    demand_gwh: float | None
    profile: ProfileFile | None
    is_own_profile: bool  # False if the island has no profile, or shares it with other islands.


class IslandDemand(IslandTotal):
    """The settings of one island that the hourly balance needs: its demand and its storage."""

    storage: Storage | None
