"""A study as the workflow sees it: how far its inputs reach, and each stage's share of them."""

from typing import Any

from swellsite.core.conventions import Settings
from swellsite.core.secrets import public_url
from swellsite.study.catalogue import load_devices
from swellsite.study.configuration import Config, configure
from swellsite.study.waves import plan_buoys, plan_waves

# Without sites, the sea states of every cell are kept for the converters. On a larger grid than
# this, that waits until there are converters, because it is a copy of the whole hindcast.
_CELLS_KEPT_UNASKED = 2000


class Study:
    """A checked study."""

    def __init__(self, given: Config, file: str | None) -> None:
        self.config = config = configure(given, file)
        self.file = file = file or "the configuration"
        self.waves = plan_waves(config, file)
        self.devices = load_devices(config["wecs"], file)
        self.years = self.waves.years
        self.buoys = plan_buoys(config, self.years, file)
        self.islands = list(config["islands"])
        self.synthetic = config["waves"]["source"] == "demo" or config["waves"].get(
            "synthetic", False
        )

        self.has_sites = "land" in config and "bathymetry" in config and not self.waves.has_stations
        self.site_scenarios = list(config["restriction_scenarios"]) if self.has_sites else []
        self.farm_scenarios = self.site_scenarios if self.devices else []
        demand = config["demand"]
        totals = any(
            self.demand(name)["is_own_profile"] or "demand_gwh" in i
            for name, i in config["islands"].items()
        )
        possible = {
            "island": totals or "communities" in demand,
            "community": "communities" in demand,
            "grid": "substations" in demand,
        }
        self.demand_scenarios = [
            name for name, can in possible.items() if can and self.farm_scenarios
        ]
        is_small = self.waves.cells is not None and len(self.waves.cells) <= _CELLS_KEPT_UNASKED
        self.keeps_all_cells = not self.has_sites and (bool(self.devices) or is_small)

    @property
    def has_series(self) -> bool:
        """Whether any sea states are kept, so that single places can be looked at closely."""
        return self.has_sites or self.keeps_all_cells

    @property
    def has_wls(self) -> bool:
        """Whether there are places, and converters to rank them for."""
        return bool(self.devices) and (self.has_sites or self.waves.has_stations)

    def method(self, *places: str) -> dict[str, Any]:
        """Sections of the method (`weights`), or single settings (`sites.size_km`)."""
        chosen: dict[str, Any] = {}
        for place in places:
            section, _, key = place.partition(".")
            whole = self.config["method"][section]
            chosen[section] = chosen.get(section, {}) | ({key: whole[key]} if key else whole)
        return chosen

    @property
    def places(self) -> dict[str, Settings]:
        """The tables of towns, substations and plants."""
        return _without(self.config["demand"], "profile", "storage")

    def demand(self, island: str) -> Settings:
        """An island's total, and its profile and store, which are the study's if it has none."""
        own = dict(self.config["demand"]) | self.config["islands"][island]
        is_own = "profile" in self.config["islands"][island] or len(self.islands) == 1
        return {
            "demand_gwh": own.get("demand_gwh"),
            "profile": own.get("profile"),
            "is_own_profile": is_own and "profile" in own,
            "storage": own.get("storage", {}),
        }

    @property
    def costs(self) -> dict[str, Settings]:
        """Each converter's own costs."""
        return {name: device.get("cost", {}) for name, device in self.devices.items()}

    @property
    def outlines(self) -> dict[str, Settings]:
        """The islands without their demand."""
        return {
            name: _without(island, "demand_gwh", "profile", "storage")
            for name, island in self.config["islands"].items()
        }

    def layer(self, section: str, name: str) -> Settings:
        """What to read for a restriction or an allowed area."""
        return public(_without(self.config[section][name], "buffer_m"))

    def buffers(self, scenario: str) -> dict[str, float]:
        """The restrictions of a scenario, each with its buffer in metres."""
        names = self.config["restriction_scenarios"][scenario]
        return {name: self.config["restrictions"][name].get("buffer_m", 0) for name in names}

    def converter(self, name: str) -> Settings:
        """What decides a converter's yield."""
        return _without(self.devices[name], "source", "depth_m", "layout", "cost")

    @property
    def layouts(self) -> dict[str, Settings]:
        """What decides where and how densely each converter can be installed."""
        return {n: {key: d[key] for key in ("depth_m", "layout")} for n, d in self.devices.items()}

    @property
    def limits(self) -> list[str]:
        """What the study asks for but cannot reach, and why."""
        config, limits = self.config, []
        lacking = " and ".join(key for key in ("land", "bathymetry") if key not in config)
        if self.waves.has_stations and ("land" in config or config["demand"]):
            limits.append("Stations give no sites, farms or demand scenarios: those need a grid.")
        elif lacking and (config["restrictions"] or config["demand"] or "land" in config):
            limits.append(f"There are no sites, farms or demand scenarios without {lacking}.")
        if self.has_sites and not self.devices:
            limits.append("There are no farms or demand scenarios without wecs.")
        first, last = config["waves"].get("years", (self.years[0], self.years[-1]))
        if absent := sorted(set(range(first, last + 1)) - set(self.years)):
            limits.append(f"The wave files have nothing for {', '.join(map(str, absent))}.")
        return limits


def public(settings: Settings) -> Settings:
    """The settings as results may record them: an address loses any secret that it holds."""
    return {key: public_url(value) if key == "url" else value for key, value in settings.items()}


def _without(settings: Settings, *keys: str) -> dict[str, Any]:
    return {key: value for key, value in settings.items() if key not in keys}
