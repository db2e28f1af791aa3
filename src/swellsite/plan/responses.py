"""For each site and class of sea state: its waves, and how a converter's output falls with them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from swellsite.core.conventions import Array, ratio
from swellsite.core.dispersion import wave_power
from swellsite.core.variants import Generator
from swellsite.nearshore.site_states import SiteStates
from swellsite.plan.sea_classes import CLASSES
from swellsite.power.sea_states import Series
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields, field
from swellsite.study.settings.method.physics import Physics
from swellsite.wec.device import Device
from swellsite.wec.yields import as_met

SAMPLE_STEPS = 4000
LEVELS = np.array([0, 0.25, 0.5, 0.65, 0.8, 0.9, 1])  # of the undisturbed energy
BEARINGS = np.arange(0, 360, 5.0)


@dataclass(frozen=True)
class Responses:
    """One island's arrays by site. `output` is then by converter, generator, class and level."""

    sites: Sequence[str]
    wecs: Sequence[str]
    time_share: Array  # by class
    power: Array  # kW/m, by class
    directions: Array  # the share of that power, by class and mean direction
    output: Array  # kW
    step_class: Array  # the class of each step of the whole record, which all the sites share

    @classmethod
    def of(
        cls,
        sites: SiteStates,
        step_class: Array,
        devices: Mapping[str, Device],
        ratings: Array,
        physics: Physics,
    ) -> "Responses":
        """At the sites that have waves. `ratings` are the optimised ones, by site and converter."""
        count, classes = len(sites.wet), step_class[sites.steps]
        waves = np.zeros((count, CLASSES, 2 + len(BEARINGS)), "f4")
        output = np.zeros((count, len(devices), len(Generator), CLASSES, len(LEVELS)), "f4")
        for at, series in enumerate(sites.series(sites.wet, ["hs", "te", "tp", "direction"])):
            waves[at] = waves_by_class(series, classes, sites.depth[sites.wet[at]], physics)
            for number, device in enumerate(devices.values()):
                output[at, number] = output_by_class(series, classes, device, ratings[at, number])
        names = list(sites.names[sites.wet])
        time_share, power, directions = waves[..., 0], waves[..., 1], waves[..., 2:]
        return cls(names, list(devices), time_share, power, directions, output, step_class)

    @classmethod
    def from_file(cls, path: str) -> "Responses":
        """Read what `to_write` has stored."""
        stored = netcdf.read(path)
        arrays = ("time_share", "power", "directions", "output", "step_class")
        return cls(list(stored["site"]), list(stored["wec"]), *(stored[name] for name in arrays))

    def to_write(self) -> Fields:
        """Return the responses as the variables of a result."""
        by_class = "site sea_class"
        return {
            "site": field("site", np.array(self.sites, object), "name of the site", None),
            "wec": field("wec", np.array(self.wecs, object), "converter", None),
            "generator": field("generator", np.array(list(Generator), object), "generator", None),
            "level": field("level", LEVELS, "share of the undisturbed energy that is left"),
            "bearing": field("bearing", BEARINGS, "direction that waves come from", "degree"),
            "step_class": field(
                "step", self.step_class.astype("i1"), "class of each step's sea state"
            ),
            "time_share": field(by_class, self.time_share, "share of the time"),
            "power": field(by_class, self.power, "mean wave power", "kW m-1"),
            "directions": field(f"{by_class} bearing", self.directions, "share of the wave power"),
            "output": field(
                "site wec generator sea_class level", self.output, "mean output of a device", "kW"
            ),
        }

    def rows(self, farms: pd.DataFrame) -> tuple[Array, Array, Array]:
        """Where each farm's site, converter and generator are."""
        axes = {"site": self.sites, "wec": self.wecs, "generator": [g.value for g in Generator]}
        site, wec, generator = (pd.Index(own).get_indexer(farms[key]) for key, own in axes.items())
        return site, wec, generator


def waves_by_class(series: Series, classes: Array, depth: float, physics: Physics) -> Array:
    """By class: the share of time, the mean power, and its share from each of the `BEARINGS`.

    Waves without a direction come from the north, as they do for the layout.
    """
    hs, te, direction = (series.waves[name] for name in ("hs", "te", "direction"))
    valid = ~np.isnan(hs + te)
    hours, own = series.hours[valid], classes[valid]
    energy = hours * wave_power(hs[valid], te[valid], depth, physics.density, physics.gravity)
    time, total = (np.bincount(own, weights, CLASSES) for weights in (hours, energy))
    place = direction[valid] % 360 / (360 / len(BEARINGS))
    if np.isnan(place).all():
        place = np.zeros(len(place))
    known = ~np.isnan(place)
    below, part = np.divmod(place[known], 1)
    rose: Array = np.zeros(CLASSES * len(BEARINGS))
    for shift, share in ((0, 1 - part), (1, part)):
        at = own[known] * len(BEARINGS) + (below.astype(int) + shift) % len(BEARINGS)
        rose += np.bincount(at, energy[known] * share, len(rose))
    rose = rose.reshape(CLASSES, -1)
    rose[rose.sum(axis=1) == 0] = rose.sum(axis=0)
    shares = ratio(rose, rose.sum(axis=1, keepdims=True))
    return np.nan_to_num(np.column_stack([ratio(time, time.sum()), ratio(total, time), shares]))


def output_by_class(series: Series, classes: Array, device: Device, optimised_kw: float) -> Array:
    """The mean kW by generator, class and level. Hs falls by the root of the level."""
    waves = {name: series.waves[name] for name in device.needs} | {"class": classes}
    own = replace(series, waves=waves).where_valid(*device.needs)
    met, levels = as_met(own), LEVELS[1:]
    lowered = {name: np.tile(met[name], len(levels)) for name in device.performance.needs}
    lowered["hs"] = np.outer(np.sqrt(levels, dtype="f4"), met["hs"]).ravel()
    kw = device.performance.power_kw(lowered).reshape(len(levels), -1)
    at = (met["class"] * len(LEVELS) + np.arange(1, len(LEVELS))[:, None]).ravel()
    kwh = [
        np.bincount(at, (own.hours * power).ravel(), CLASSES * len(LEVELS))
        for power in (kw, np.fmin(kw, optimised_kw))
    ]
    hours = np.bincount(met["class"], own.hours, CLASSES)[:, None]
    return np.reshape(kwh, (len(kwh), CLASSES, len(LEVELS))) / np.where(hours, hours, 1)
