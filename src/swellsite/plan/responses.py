"""Tables of each site's waves, and of how a converter's output falls as those waves are shaded.

Both are by class of sea state (see `sea_classes.py`). A level is the share of the undisturbed wave
energy that is left. With these tables, shading needs no pass over the wave record.
"""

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
from swellsite.wec.yields import relative_to_heading

SAMPLE_STEPS = 4000  # The responses are found from this many steps of the wave record.
LEVELS = np.array([0, 0.25, 0.5, 0.65, 0.8, 0.9, 1])  # shares of the undisturbed wave energy
BEARINGS = np.arange(0, 360, 5.0)  # directions that waves come from, in degrees


@dataclass(frozen=True)
class Responses:
    """The waves at one island's sites, and each converter's output there at each level of shade."""

    sites: Sequence[str]
    wecs: Sequence[str]
    time_share: Array  # by site and class: the share of the time
    power: Array  # by site and class: the mean wave power, in kW/m
    directions: Array  # by site, class and bearing: the share of that power
    output: Array  # by site, converter, generator, class and level: a device's mean kW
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
        """Compute the responses at the sites that have waves.

        `ratings` holds the rated power of the optimised generators in kW, by site and converter.
        """
        count, classes = len(sites.wet), step_class[sites.steps]
        waves = np.zeros((count, CLASSES, 2 + len(BEARINGS)), "f4")
        output = np.zeros((count, len(devices), len(Generator), CLASSES, len(LEVELS)), "f4")
        for site_index, series in enumerate(
            sites.series(sites.wet, ["hs", "te", "tp", "direction"])
        ):
            waves[site_index] = waves_by_class(
                series, classes, sites.depth[sites.wet[site_index]], physics
            )
            for wec_index, device in enumerate(devices.values()):
                output[site_index, wec_index] = output_by_class(
                    series, classes, device, ratings[site_index, wec_index]
                )
        names = list(sites.names[sites.wet])
        time_share, power, directions = waves[..., 0], waves[..., 1], waves[..., 2:]
        return cls(names, list(devices), time_share, power, directions, output, step_class)

    @classmethod
    def from_file(cls, path: str) -> "Responses":
        """Read the responses from a NetCDF file that holds the variables of `to_write`."""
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
        """Return the indices of each farm's site, converter and generator in these arrays."""
        axes = {"site": self.sites, "wec": self.wecs, "generator": [g.value for g in Generator]}
        site, wec, generator = (
            pd.Index(labels).get_indexer(farms[key]) for key, labels in axes.items()
        )
        return site, wec, generator


def waves_by_class(series: Series, classes: Array, depth: float, physics: Physics) -> Array:
    """Summarise one site's waves, with a row for each class of sea state.

    The columns are the share of the time, the mean wave power in kW/m, and then the share of that
    power from each of the `BEARINGS`. Waves without a direction come from the north, as they do for
    the layout.
    """
    hs, te, direction = (series.waves[name] for name in ("hs", "te", "direction"))
    valid = ~np.isnan(hs + te)
    hours, valid_classes = series.hours[valid], classes[valid]
    energy = hours * wave_power(hs[valid], te[valid], depth, physics.density, physics.gravity)
    time, total = (np.bincount(valid_classes, weights, CLASSES) for weights in (hours, energy))
    bearing_position = direction[valid] % 360 / (360 / len(BEARINGS))
    if np.isnan(bearing_position).all():
        bearing_position = np.zeros(len(bearing_position))
    has_direction = ~np.isnan(bearing_position)
    below, fraction = np.divmod(bearing_position[has_direction], 1)
    rose: Array = np.zeros(CLASSES * len(BEARINGS))
    for shift, share in ((0, 1 - fraction), (1, fraction)):
        bins = valid_classes[has_direction] * len(BEARINGS) + (below.astype(int) + shift) % len(
            BEARINGS
        )
        rose += np.bincount(bins, energy[has_direction] * share, len(rose))
    rose = rose.reshape(CLASSES, -1)
    rose[rose.sum(axis=1) == 0] = rose.sum(axis=0)
    shares = ratio(rose, rose.sum(axis=1, keepdims=True))
    return np.nan_to_num(np.column_stack([ratio(time, time.sum()), ratio(total, time), shares]))


def output_by_class(series: Series, classes: Array, device: Device, optimised_kw: float) -> Array:
    """Return a device's mean output in kW, by generator, class of sea state and level of shade.

    Hs falls by the square root of the level, which is the share of the wave energy that is left.
    """
    waves = {name: series.waves[name] for name in device.needs} | {"class": classes}
    valid_series = replace(series, waves=waves).where_valid(*device.needs)
    device_waves, levels = relative_to_heading(valid_series), LEVELS[1:]
    lowered = {name: np.tile(device_waves[name], len(levels)) for name in device.performance.needs}
    lowered["hs"] = np.outer(np.sqrt(levels, dtype="f4"), device_waves["hs"]).ravel()
    kw = device.performance.power_kw(lowered).reshape(len(levels), -1)
    bins = (device_waves["class"] * len(LEVELS) + np.arange(1, len(LEVELS))[:, None]).ravel()
    kwh = [
        np.bincount(bins, (valid_series.hours * power).ravel(), CLASSES * len(LEVELS))
        for power in (kw, np.fmin(kw, optimised_kw))
    ]
    hours = np.bincount(device_waves["class"], valid_series.hours, CLASSES)[:, None]
    return np.reshape(kwh, (len(kwh), CLASSES, len(LEVELS))) / np.where(hours, hours, 1)
