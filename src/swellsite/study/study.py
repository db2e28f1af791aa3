"""A study as the workflow sees it: which stages its inputs allow, and the settings of each stage.

Values that are meant for a rule's params are plain data, which Snakemake compares from run to run.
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
from swellsite.study.wave_files import find_buoys, find_waves
from swellsite.study.wave_request import WaveRequest

Params = dict[str, Any]

# A study without sites stores the sea states of every cell, for the converters' yields. That is a
# copy of the whole hindcast, so a grid with more cells than this is stored only if there are WECs.
_MOST_CELLS_STORED_WITHOUT_WECS = 2000
_KEYS_WITH_EURO_DEFAULTS = ("capital_per_kw", "cable_per_m", "cable_per_m_mw", "exchange_rates")


class Study:
    """A checked study, with its islands, waves and converters, and the stages that it can run."""

    def __init__(self, document: Mapping[str, Any], file: str | None) -> None:
        """Check the study's `document`, find its inputs, and decide which stages can run.

        `file` is the study file's name, for messages, or None if there is no such file.
        """
        self.settings = settings = configure(document, file)
        self.file = file = file or "the configuration"
        self.islands = islands_of(settings)
        self.waves = find_waves(settings, file)
        self.devices = load_devices(settings.wecs, file)
        _require_exchange_rates(self.devices, settings.method.cost, file)
        self.years = self.waves.years
        self.buoys = find_buoys(settings, self.years, file)
        self.synthetic = settings.waves.source == "demo" or settings.waves.synthetic

        nearshore, bathymetry = settings.method.nearshore, settings.bathymetry
        always_transforms = nearshore.mode == "always"
        self.land_from_bathymetry = bool(
            bathymetry
            and bathymetry.path
            and not settings.land
            and (always_transforms if bathymetry.as_coast is None else bathymetry.as_coast)
        )
        has_geography = bool(settings.land and bathymetry) or self.land_from_bathymetry
        self.has_sites = has_geography and (always_transforms or not self.waves.has_stations)
        self.stations_stand_for_the_sea = (
            always_transforms and has_geography and self.waves.has_stations
        )
        is_coarse = (
            not self.waves.has_stations
            and self._hindcast_step_km() > 2 * settings.method.sites.size_km
        )
        has_seabed = has_geography or bool(
            bathymetry and not bathymetry.depth_m and not self.waves.has_stations
        )
        # The cells round each site of a coarse hindcast are stored in every nearshore mode, so that
        # a change of mode does not read the hindcast again.
        self.stores_neighbours = (
            has_seabed and (always_transforms or is_coarse) and bool(self.has_sites or self.buoys)
        )
        self.transforms = self.stores_neighbours and nearshore.mode != "never"
        self.corrects = nearshore.correction.by_buoys
        self.is_by_site = self.has_sites and (self.transforms or self.corrects)
        self.site_scenarios = list(settings.scenarios) if self.has_sites else []
        self.farm_scenarios = self.site_scenarios if self.devices else []
        demands = [self.demand(name) for name in self.islands]
        has_totals = any(
            demand.is_own_profile or demand.demand_gwh is not None for demand in demands
        )
        scenario_inputs = {
            "island": has_totals or settings.demand.communities,
            "community": settings.demand.communities,
            "grid": settings.demand.substations,
        }
        self.demand_scenarios = [
            name
            for name, has_inputs in scenario_inputs.items()
            if has_inputs and self.farm_scenarios
        ]
        is_small = (
            self.waves.cells is not None
            and len(self.waves.cells) <= _MOST_CELLS_STORED_WITHOUT_WECS
        )
        self.stores_all_cells = not self.has_sites and (bool(self.devices) or is_small)

    def _hindcast_step_km(self) -> float:
        """Return the hindcast's grid step, in km.

        For a hindcast that is downloaded, the step is known from its product before the download.
        """
        if self.waves.cells is None:
            return WaveRequest.of(self.settings.waves).cell * KM_PER_DEGREE
        return step_km(self.waves.cells)

    @property
    def margin_m(self) -> float:
        """Return the extra margin within which land and bathymetry are read, in metres.

        It is 0 unless stations stand for the open sea. Unlike a grid, stations do not show how far
        out the geography matters.
        """
        return 50_000 if self.stations_stand_for_the_sea else 0

    @property
    def has_series(self) -> bool:
        """Return whether any sea states are stored, so that places can be studied in detail."""
        return self.has_sites or self.stores_all_cells

    @property
    def has_wls(self) -> bool:
        """Return whether the location suitability index (WLS) has places and converters to rank."""
        return bool(self.devices) and (self.has_sites or self.waves.has_stations)

    @property
    def config(self) -> Params:
        """Return Snakemake's `config`: the stated settings, with some defaults filled in.

        Those are the defaults of `restriction_scenarios`, `downloads` and `method`.
        """
        settings = self.settings
        return settings.stated() | {
            "restriction_scenarios": settings.scenarios,
            "downloads": settings.downloads.with_defaults(),
            "method": settings.method.with_defaults(),
        }

    def method(self, *places: str) -> Params:
        """Return sections of `method` (`weights`) or single keys (`sites.size_km`) as params."""
        return self.settings.method.select(*places)

    def demand(self, island: str) -> IslandDemand:
        """Return an island's yearly demand, demand profile and storage.

        An island with no profile or storage of its own takes that of the section `demand`.
        """
        island_settings, shared = self.islands[island], self.settings.demand
        return IslandDemand(
            demand_gwh=island_settings.demand_gwh,
            profile=island_settings.profile or shared.profile,
            is_own_profile=bool(
                island_settings.profile or (shared.profile and len(self.islands) == 1)
            ),
            storage=island_settings.storage or shared.storage,
        )

    @property
    def totals(self) -> dict[str, IslandTotal]:
        """Return the settings that give each island's yearly demand and renewables, by island."""
        return {name: self.demand(name).part(IslandTotal) for name in self.islands}

    @property
    def outlines(self) -> dict[str, Outline]:
        """Return the area of each island, without its demand, by the island's name."""
        return {name: island.part(Outline) for name, island in self.islands.items()}

    def layer(self, section: str, name: str) -> Params:
        """Return the settings for reading a restriction or an allowed area, as params.

        `section` is `restrictions` or `allowed_areas`. A restriction's buffer is left out, and so
        is any secret in its `url`.
        """
        return public(self.settings.layer(section, name).part(Layer))

    def buffers(self, scenario: str) -> dict[str, float]:
        """Return the buffer of each restriction in a restriction scenario, in metres."""
        restrictions = self.settings.restrictions
        return {name: restrictions[name].buffer_m for name in self.settings.scenarios[scenario]}

    @property
    def converters(self) -> Params:
        """Return the settings that decide each converter's yield, as params."""
        return stated({name: device.part(Converter) for name, device in self.devices.items()})

    @property
    def layouts(self) -> Params:
        """Return each converter's range of depths and farm layout, as params."""
        return stated({name: device.part(Siting) for name, device in self.devices.items()})

    @property
    def costs(self) -> Params:
        """Return the costs that each converter's device file states, as params."""
        return stated({name: device.cost for name, device in self.devices.items()})

    @property
    def planned(self) -> list[str]:
        """Return the names of the converters that the plan considers.

        These are the converters that it may build. If it may build none, all are returned.
        """
        published = [name for name, device in self.devices.items() if not device.is_estimated]
        only_published = published and not self.settings.method.plan.use_estimated
        return published if only_published else list(self.devices)

    @property
    def planned_layouts(self) -> Params:
        """Return the depths, layout and efficiency of each converter that the plan considers."""
        devices = {name: self.devices[name] for name in self.planned}
        return stated({n: d.part(Planned, efficiency=d.efficiency) for n, d in devices.items()})

    @property
    def limits(self) -> list[str]:
        """Return notes for the user on what the study asks for but cannot give, and why.

        They also point out settings that have no effect, and defaults that may mislead.
        """
        settings, limits = self.settings, []
        geography = {"land": settings.land, "bathymetry": settings.bathymetry}
        lacking = " and ".join(key for key, section in geography.items() if not section)
        wants_sites = settings.land or settings.demand.stated()
        always_transforms = settings.method.nearshore.mode == "always"
        if self.waves.has_stations and wants_sites and not always_transforms:
            limits.append(
                "Stations give no sites, farms or demand scenarios. To let them stand for the open "
                "sea, set method.nearshore.mode to always."
            )
        elif (
            lacking
            and not self.has_sites
            and (wants_sites or settings.restrictions or always_transforms)
        ):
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
        in_euros = [
            key for key in _KEYS_WITH_EURO_DEFAULTS if getattr(cost, key) == getattr(Cost(), key)
        ]
        if all(cost.worth_of(device.cost.currency) == 1 for device in self.devices.values()):
            in_euros = [key for key in in_euros if key != "exchange_rates"]
        if self.farm_scenarios and in_euros and not cost.is_in_euros:
            limits.append(
                f"The currency is {cost.currency}, but the defaults of {', '.join(in_euros)} are "
                "in euros and are not converted. Set them under method.cost."
            )
        for name, island in self.islands.items():
            if island.bbox and (unused_keys := island.part(LayerOptions).stated()):
                limits.append(
                    f"islands.{name} is a box, so its {', '.join(unused_keys)} has no effect."
                )
        first, last = settings.waves.years or (self.years[0], self.years[-1])
        if missing_years := sorted(set(range(first, last + 1)) - set(self.years)):
            limits.append(f"The wave files have nothing for {', '.join(map(str, missing_years))}.")
        return limits + self._bbox_coverage_notes()

    def _bbox_coverage_notes(self) -> list[str]:
        """Return a note if the user's wave files do not cover `waves.bbox`, or are stations."""
        cells, box = self.waves.cells, self.settings.waves.bbox
        if not (box and cells and self.waves.surveys):
            return []
        if self.waves.has_stations:
            return ["waves.bbox has no effect on stations."]
        lon_tolerance, lat_tolerance = (1.5 * float(np.max(step)) for step in steps_of(cells))
        edges = {
            f"west of {cells.lon.min():g}": cells.lon.min() - box[0] > lon_tolerance,
            f"south of {cells.lat.min():g}": cells.lat.min() - box[1] > lat_tolerance,
            f"east of {cells.lon.max():g}": box[2] - cells.lon.max() > lon_tolerance,
            f"north of {cells.lat.max():g}": box[3] - cells.lat.max() > lat_tolerance,
        }
        uncovered = " or ".join(edge for edge, is_short in edges.items() if is_short)
        return [f"The wave files cover only part of waves.bbox, with nothing {uncovered}."] * bool(
            uncovered
        )


def _require_exchange_rates(devices: Mapping[str, ListedDevice], cost: Cost, file: str) -> None:
    """Refuse a study that has no exchange rate for the currency of one of its device files."""
    for device in devices.values():
        if cost.worth_of(currency := device.cost.currency) is None:
            raise InputError(
                f"{file}: method.cost.exchange_rates lacks {currency}, which is the cost.currency "
                f"of {device.file}. Add what one {currency} is worth in {cost.currency}."
            )


def stated(sections: Mapping[str, Settings]) -> Params:
    """Return the stated keys of each named section as plain data, for a rule's params."""
    return {name: settings.stated() for name, settings in sections.items()}


def public(settings: Settings | None) -> Params:
    """Return the stated settings with any secret removed from `url`, so results can record them."""
    stated_values = settings.stated() if settings else {}
    return {
        key: public_url(value) if key == "url" else value for key, value in stated_values.items()
    }
