"""Sheets of small maps: the indicators, the ways to combine them, and the resource classes."""

from collections.abc import Mapping, Sequence
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from swellsite.classify.exploitability import NUMERALS
from swellsite.classify.study_wide import CLASSIFIED_INDICATORS, COMBINATIONS
from swellsite.core.cells import extent
from swellsite.core.titles import in_words
from swellsite.figures.basemap import Basemap
from swellsite.figures.colours import scale_of
from swellsite.figures.files import titled
from swellsite.figures.raster import cells_of
from swellsite.figures.resource_maps import paint, station_bars
from swellsite.store.netcdf import Fields

# These wave heights share one colour scale.
_RETURN_HEIGHTS = ("hs30", "hs100", "hs100_lower", "hs100_upper", "hs100_capped")
SHEETS = {
    "indicators": ("The nine indicators of the potential", CLASSIFIED_INDICATORS),
    "potentials": (
        "Five ways to combine them, and robustness to the weights",
        (*(f"potential_{way}" for way in COMBINATIONS), "robustness"),
    ),
    "extremes": (
        "Extremes",
        (*_RETURN_HEIGHTS, "hs_design"),
    ),
    "variability": (
        "Variability and direction",
        ("cov", "mvi", "svi", "avi", "roc", "direction_mean"),
    ),
}
_SEASONS = ("December to February", "March to May", "June to August", "September to November")
_CLASS_COLOURS = colormaps["viridis"].resampled(len(NUMERALS))


def sheet(title: str, names: Sequence[str], resource: Fields, basemap: Basemap) -> Figure:
    """Draw a small map of each named indicator, or a bar chart if the waves are at stations."""
    values = {name: field.values for name, field in resource.items()}
    figure, panels = _map_or_bar_panels(title, len(names), values, basemap)
    title_width = round(125 / panels[0].get_gridspec().ncols)  # type: ignore[union-attr]
    heights = np.ravel([values[name] for name in names if name in _RETURN_HEIGHTS] or np.nan)
    height_range = np.fmin.reduce(heights), np.fmax.reduce(heights)
    for axes, name in zip(panels, names, strict=True):
        value_range = height_range if name in _RETURN_HEIGHTS else (None, None)
        attrs = resource[name].attrs
        axes.set_title(fill(in_words(attrs["long_name"], attrs["units"]), title_width), fontsize=10)
        if "station" in values:
            station_bars(axes, values["station"], values[name])
        elif mesh := paint(axes, values, name, scale_of(name), value_range):
            better = f"{attrs['better']} is better" if "better" in attrs else ""
            figure.colorbar(mesh, ax=axes, label=better)
    return figure


def seasons(resource: Mapping[str, np.ndarray], basemap: Basemap) -> Figure:
    """Draw the mean wave power (kW/m) of each season. The maps share one colour scale.

    The figure follows Martinez and Iglesias 2020, Fig. 8.
    """
    figure, panels = _map_or_bar_panels(
        "Mean wave power by season, kW/m", len(_SEASONS), resource, basemap
    )
    highest_power, meshes = np.fmax.reduce(resource["power_seasonal"], axis=None), []
    for axes, season, power in zip(panels, _SEASONS, resource["power_seasonal"], strict=True):
        axes.set_title(season, fontsize=10)
        if "station" in resource:
            station_bars(axes, resource["station"], power)
        elif mesh := paint(
            axes, {**resource, "power": power}, "power", "viridis", (0, highest_power)
        ):
            meshes.append(mesh)
    if meshes:
        figure.colorbar(meshes[0], ax=panels, label="kW/m", aspect=40)
    return figure


def exploitability(resource: Mapping[str, np.ndarray], basemap: Basemap) -> Figure:
    """Draw maps of the resource class and the wave exploitability index (WEI), and WEI by power.

    Stations get only the plot of WEI against wave power. The figure follows Martinez and Iglesias
    2020, Figs 5, 9 and 11.
    """
    title = "Resource classes and exploitability"
    if "station" in resource:
        figure = titled(title, 8, 5.5)
        scatter = figure.subplots()
    else:
        figure, (classes, wei, scatter) = basemap.sheet(
            title, 3, extent(cells_of(resource)), maps=2
        )
        classes.set_title("resource class", fontsize=10)
        wei.set_title("wave exploitability index, WEI", fontsize=10)
        if mesh := paint(classes, resource, "resource_class", _CLASS_COLOURS, (0.5, 5.5)):
            figure.colorbar(mesh, ax=classes).set_ticks(range(1, 6), labels=NUMERALS)
        if mesh := paint(wei, resource, "wei", "cividis"):
            figure.colorbar(mesh, ax=wei)
    power, index, resource_class = (
        resource[n].ravel() for n in ("power_annual", "wei", "resource_class")
    )
    size = float(np.clip(60 / np.sqrt(len(power)), 1, 6))
    for number, numeral in enumerate(NUMERALS):
        if (in_class := resource_class == number + 1).any():
            scatter.plot(
                power[in_class],
                index[in_class],
                "o",
                ms=size,
                color=_CLASS_COLOURS(number),
                label=numeral,
            )
    for name, x, y in zip(resource.get("station", ()), power, index, strict=False):
        scatter.annotate(name, (x, y), (4, 4), textcoords="offset points", fontsize=8)
    scatter.set(xlabel="annual mean wave power, kW/m", ylabel="WEI")
    if (resource_class > 0).any():
        legend_style: dict[str, Any] = {
            "loc": "upper left",
            "bbox_to_anchor": (1, 1),
            "frameon": False,
        }
        scatter.legend(title="class", markerscale=6 / size, fontsize=8, **legend_style)
    return figure


def _map_or_bar_panels(
    title: str, count: int, values: Mapping[str, np.ndarray], basemap: Basemap
) -> tuple[Figure, list[Axes]]:
    """Return a figure with `count` panels: maps for cells, or plain axes for stations' bars."""
    if "station" not in values:
        return basemap.sheet(title, count, extent(cells_of(values)))
    rows = -(-count // 3)
    figure = titled(title, 13, 0.6 + rows * (0.9 + 0.25 * len(values["station"])))
    return figure, [figure.add_subplot(rows, 3, number + 1) for number in range(count)]
