"""A study as the workflow sees it: how far its inputs reach, and each stage's share of them.

What is meant for a rule's params is plain data, which Snakemake compares from run to run.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from swellsite.core.cells import step_km, steps_of
from swellsite.core.conventions import KM_PER_DEGREE
from swellsite.core.errors import InputError
from swellsite.core.secrets import public_url
from swellsite.core.settings import Settings
from swellsite.readers.options import LayerOptions
from swellsite.study.catalogue import load_devices
from swellsite.study.configuration import configure, islands_of
from swellsite.study.settings.demand import IslandDemand, IslandTotal
from swellsite.study.settings.device import Converter, ListedDevice, Planned, Siting
from swellsite.study.settings.islands import Outline
from swellsite.study.settings.layers import Layer
from swellsite.study.settings.method.cost import Cost
from swellsite.study.wave_request import WaveRequest
from swellsite.study.waves import find_buoys, find_waves

Params = dict[str, Any]

# Without sites, the sea states of every cell are stored for the converters. On a larger grid than
# this, that waits until there are converters, because it is a copy of the whole hindcast.
_CELLS_STORED_UNASKED = 2000
_MONEY = ("capital_per_kw", "cable_per_m", "cable_per_m_mw", "exchange_rates")


class Study:
    """A checked study."""

    def __init__(self, given: Mapping[str, Any], file: str | None) -> None:
        self.settings = settings = configure(given, file)
        self.file = file = file or "the configuration"
        self.islands = islands_of(settings)
        self.waves = find_waves(settings, file)
        self.devices = load_devices(settings.wecs, file)
        _require_exchange_rates(self.devices, settings.method.cost, file)
        self.years = self.waves.years
        self.buoys = find_buoys(settings, self.years, file)
        self.synthetic = settings.waves.source == "demo" or settings.waves.synthetic

        nearshore, bathymetry = settings.method.nearshore, settings.bathymetry
        always = nearshore.mode == "always"
        self.land_from_bathymetry = bool(
            bathymetry
            and bathymetry.path
            and not settings.land
            and (always if bathymetry.as_coast is None else bathymetry.as_coast)
        )
        has_geography = bool(settings.land and bathymetry) or self.land_from_bathymetry
        self.has_sites = has_geography and (always or not self.waves.has_stations)
        self.stations_stand_for_the_sea = always and has_geography and self.waves.has_stations
        is_coarse = (
            not self.waves.has_stations and self._step_km() > 2 * settings.method.sites.size_km
        )
        has_seabed = has_geography or bool(
            bathymetry and not bathymetry.depth_m and not self.waves.has_stations
        )
        # A coarse hindcast's are stored in any mode, so that trying the other never reads it again.
        self.stores_neighbours = (
            has_seabed and (always or is_coarse) and bool(self.has_sites or self.buoys)
        )
        self.transforms = self.stores_neighbours and nearshore.mode != "never"
        self.corrects = nearshore.correction.by_buoys
        self.is_by_site = self.has_sites and (self.transforms or self.corrects)
        self.site_scenarios = list(settings.scenarios) if self.has_sites else []
        self.farm_scenarios = self.site_scenarios if self.devices else []
        demands = [self.demand(name) for name in self.islands]
        has_totals = any(own.is_own_profile or own.demand_gwh is not None for own in demands)
        possible = {
            "island": has_totals or settings.demand.communities,
            "community": settings.demand.communities,
            "grid": settings.demand.substations,
        }
        self.demand_scenarios = [
            name for name, can in possible.items() if can and self.farm_scenarios
        ]
        is_small = self.waves.cells is not None and len(self.waves.cells) <= _CELLS_STORED_UNASKED
        self.stores_all_cells = not self.has_sites and (bool(self.devices) or is_small)

    def _step_km(self) -> float:
        """That of the hindcast. A service's is known from its product, before it has answered."""
        if self.waves.cells is None:
            return WaveRequest.of(self.settings.waves).cell * KM_PER_DEGREE
        return step_km(self.waves.cells)

    @property
    def margin_m(self) -> float:
        """Stations do not say how far out the geography counts, so it is read this far round."""
        return 50_000 if self.stations_stand_for_the_sea else 0

    @property
    def has_series(self) -> bool:
        """Whether any sea states are stored, so that single places can be looked at closely."""
        return self.has_sites or self.stores_all_cells

    @property
    def has_wls(self) -> bool:
        """Whether there are places, and converters to rank them for."""
        return bool(self.devices) and (self.has_sites or self.waves.has_stations)

    @property
    def config(self) -> Params:
        """For Snakemake's `config`: what the study states, with the defaults of its method."""
        settings = self.settings
        return settings.stated() | {
            "restriction_scenarios": settings.scenarios,
            "downloads": settings.downloads.with_defaults(),
            "method": settings.method.with_defaults(),
        }

    def method(self, *places: str) -> Params:
        """Sections of the method (`weights`), or single settings (`sites.size_km`)."""
        return self.settings.method.select(*places)

    def demand(self, island: str) -> IslandDemand:
        """An island's total, and its profile and storage, which are the study's if it has none."""
        own, shared = self.islands[island], self.settings.demand
        return IslandDemand(
            demand_gwh=own.demand_gwh,
            profile=own.profile or shared.profile,
            is_own_profile=bool(own.profile or (shared.profile and len(self.islands) == 1)),
            storage=own.storage or shared.storage,
        )

    @property
    def totals(self) -> dict[str, IslandTotal]:
        """What gives each island's yearly demand and renewables."""
        return {name: self.demand(name).part(IslandTotal) for name in self.islands}

    @property
    def outlines(self) -> dict[str, Outline]:
        """The islands without their demand."""
        return {name: island.part(Outline) for name, island in self.islands.items()}

    def layer(self, section: str, name: str) -> Params:
        """What to read for a restriction or an allowed area."""
        return public(self.settings.layer(section, name).part(Layer))

    def buffers(self, scenario: str) -> dict[str, float]:
        """The restrictions of a scenario, each with its buffer in metres."""
        restrictions = self.settings.restrictions
        return {name: restrictions[name].buffer_m for name in self.settings.scenarios[scenario]}

    @property
    def converters(self) -> Params:
        """What decides each converter's yield."""
        return stated({name: device.part(Converter) for name, device in self.devices.items()})

    @property
    def layouts(self) -> Params:
        """What decides where and how densely each converter can be installed."""
        return stated({name: device.part(Siting) for name, device in self.devices.items()})

    @property
    def costs(self) -> Params:
        """Each converter's own costs."""
        return stated({name: device.cost for name, device in self.devices.items()})

    @property
    def planned(self) -> list[str]:
        """The converters that a plan looks at: those that it may build, if there are any."""
        published = [name for name, own in self.devices.items() if not own.is_estimated]
        is_choosy = published and not self.settings.method.plan.use_estimated
        return published if is_choosy else list(self.devices)

    @property
    def planned_layouts(self) -> Params:
        """What the plan needs to know of each converter that it looks at."""
        own = {name: self.devices[name] for name in self.planned}
        return stated({n: d.part(Planned, efficiency=d.efficiency) for n, d in own.items()})

    @property
    def limits(self) -> list[str]:
        """What the study asks for but cannot reach, and why."""
        settings, limits = self.settings, []
        geography = {"land": settings.land, "bathymetry": settings.bathymetry}
        lacking = " and ".join(key for key, given in geography.items() if not given)
        wants_sites = settings.land or settings.demand.stated()
        always = settings.method.nearshore.mode == "always"
        if self.waves.has_stations and wants_sites and not always:
            limits.append(
                "Stations give no sites, farms or demand scenarios. To let them stand for the open "
                "sea, set method.nearshore.mode to always."
            )
        elif lacking and not self.has_sites and (wants_sites or settings.restrictions or always):
            limits.append(f"There are no sites, farms or demand scenarios without {lacking}.")
            if settings.bathymetry and settings.bathymetry.path:
                limits[-1] += (
                    " To use the zero contour as the coast, set bathymetry.as_coast: true."
                )
        if settings.land and settings.bathymetry and settings.bathymetry.as_coast:
            limits.append("The study has `land`, so bathymetry.as_coast has no effect.")
        if self.has_sites and not (settings.restrictions or settings.allowed_areas):
            limits.append(
                "No area is restricted, so sites may lie in reserves, shipping lanes or ports. Add "
                "`restrictions` before you rely on them."
            )
        if self.has_sites and not self.devices:
            limits.append("There are no farms or demand scenarios without wecs.")
        cost = settings.method.cost
        in_euros = [key for key in _MONEY if getattr(cost, key) == getattr(Cost(), key)]
        if all(cost.worth_of(own.cost.currency) == 1 for own in self.devices.values()):
            in_euros = [key for key in in_euros if key != "exchange_rates"]
        if self.farm_scenarios and in_euros and not cost.is_in_euros:
            limits.append(
                f"The currency is {cost.currency}, but the defaults of {', '.join(in_euros)} are "
                "in euros and are not converted. Set them under method.cost."
            )
        for name, island in self.islands.items():
            if island.bbox and (idle := island.part(LayerOptions).stated()):
                limits.append(f"islands.{name} is a box, so its {', '.join(idle)} has no effect.")
        first, last = settings.waves.years or (self.years[0], self.years[-1])
        if absent := sorted(set(range(first, last + 1)) - set(self.years)):
            limits.append(f"The wave files have nothing for {', '.join(map(str, absent))}.")
        return limits + self._box_limits()

    def _box_limits(self) -> list[str]:
        """Where the user's own wave files fall short of the box."""
        cells, box = self.waves.cells, self.settings.waves.bbox
        if not (box and cells and self.waves.surveys):
            return []
        if self.waves.has_stations:
            return ["waves.bbox has no effect on stations."]
        across, up = (1.5 * float(np.max(step)) for step in steps_of(cells))
        edges = {
            f"west of {cells.lon.min():g}": cells.lon.min() - box[0] > across,
            f"south of {cells.lat.min():g}": cells.lat.min() - box[1] > up,
            f"east of {cells.lon.max():g}": box[2] - cells.lon.max() > across,
            f"north of {cells.lat.max():g}": box[3] - cells.lat.max() > up,
        }
        short = " or ".join(edge for edge, is_short in edges.items() if is_short)
        return [f"The wave files cover only part of waves.bbox, with nothing {short}."] * bool(
            short
        )


def _require_exchange_rates(devices: Mapping[str, ListedDevice], cost: Cost, file: str) -> None:
    for device in devices.values():
        if cost.worth_of(currency := device.cost.currency) is None:
            raise InputError(
                f"{file}: method.cost.exchange_rates lacks {currency}, which is the cost.currency "
                f"of {device.file}. Add what one {currency} is worth in {cost.currency}."
            )


def stated(sections: Mapping[str, Settings]) -> Params:
    """Named settings as params."""
    return {name: settings.stated() for name, settings in sections.items()}


def public(settings: Settings | None) -> Params:
    """The settings as results may record them: an address loses any secret that it holds."""
    given = settings.stated() if settings else {}
    return {key: public_url(value) if key == "url" else value for key, value in given.items()}
