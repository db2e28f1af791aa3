"""What all maps share: the frame, the land and the islands' names."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FuncFormatter, MaxNLocator

from swellsite.core.boxes import Box
from swellsite.core.conventions import Array, near_longitude
from swellsite.core.titles import proper
from swellsite.figures.colours import INK, LAND, SEA
from swellsite.figures.files import titled
from swellsite.store import geopackage


def fill(axes: Axes, shapes: Any, **style: Any) -> PathCollection:
    """Draw polygons. An `array` colours them by value, and a list as `facecolor` by name.

    Those of one colour are one path, since a map has thousands and each path is slow to draw.
    """
    patches = PathCollection([], **style)
    group = np.zeros(len(shapes), int)
    if (values := patches.get_array()) is not None and len(shapes):
        colours = patches.to_rgba(values, bytes=True).view("u4").ravel()  # this sets the scale
        _, firsts, group = np.unique(colours, return_index=True, return_inverse=True)
        patches.set_array(values[firsts])
    elif isinstance(style.get("facecolor"), list):
        names, group = np.unique(style["facecolor"], return_inverse=True)
        patches.set_facecolor(names.tolist())
    order = np.argsort(group, kind="stable")
    patches.set_paths(_paths(np.asarray(shapes, object)[order], group[order]))
    axes.add_collection(patches, autolim=False)
    return patches


def _paths(shapes: Array, group: Array) -> list[Path]:
    """A path for each of the ascending groups."""
    parts, shape_of = shapely.get_parts(shapes, return_index=True)
    rings, part_of = shapely.get_rings(shapely.orient_polygons(parts), return_index=True)
    points, ring_of = shapely.get_coordinates(rings, return_index=True)
    codes = np.where(np.diff(ring_of, prepend=-1), Path.MOVETO, Path.LINETO)
    codes[np.diff(ring_of, append=-1) != 0] = Path.CLOSEPOLY
    bounds = np.searchsorted(
        group[shape_of[part_of][ring_of]], np.arange(group.max(initial=-1) + 2)
    )
    return [Path(points[a:b], codes[a:b]) for a, b in pairwise(bounds)]


def is_wide(box: Box) -> bool:
    """Whether maps of the box are stacked, rather than set side by side."""
    return _height_over_width(box) < 0.8


def _stretch(box: Box) -> float:
    return float(1 / np.cos(np.radians((box[1] + box[3]) / 2)))


def _height_over_width(box: Box) -> float:
    return _stretch(box) * (box[3] - box[1]) / (box[2] - box[0])


class Basemap:
    """Makes figures of map panels for one study."""

    def __init__(self, geography: str) -> None:
        self._land = geopackage.read(geography, "land").geometry
        self._coasts = geopackage.read(geography, "coasts")
        self.box: Box = tuple(geopackage.read(geography, "regions").total_bounds)

    def panels(self, title: str, headings: Sequence[str], box: Box) -> tuple[Figure, list[Axes]]:
        """A panel for each heading: stacked if the box is wide, side by side if it is tall."""
        shape, count = float(np.clip(_height_over_width(box), 0.25, 2.5)), len(headings)
        if is_wide(box):
            grid, size = (count, 1), (12.0, count * (9.4 * shape + 0.5) + 0.7)
        else:
            height = min(9.0, 15 * shape / count)
            grid, size = (1, count), (max(7.0, count * (height / shape + 1.3) + 0.4), height + 1.4)
        figure = titled(title, *size, layout="compressed")
        panels = list(figure.subplots(*grid, squeeze=False).ravel())
        for axes, heading in zip(panels, headings, strict=True):
            self._frame(axes, box)
            axes.set_title(heading, fontsize=11)
            self._name_islands(axes)
        return figure, panels

    def sheet(
        self, title: str, count: int, box: Box, maps: int | None = None
    ) -> tuple[Figure, list[Axes]]:
        """Many small panels, of which the first so many are `maps` without axes."""
        shape = float(np.clip(_height_over_width(box), 0.25, 2.5))
        if is_wide(box):
            columns = 2 if count < 7 else 3
        else:
            columns = 3 if shape < 1.5 else 6 if count == 6 else 5
        columns = min(count, columns)
        rows = -(-count // columns)
        figure = titled(title, 14, 0.9 + rows * ((14 / columns - 1.1) * shape + 0.45))
        panels = [figure.add_subplot(rows, columns, number + 1) for number in range(count)]
        for axes in panels[:maps]:
            self._frame(axes, box)
            axes.set(xticks=[], yticks=[])
        return figure, panels

    def _frame(self, axes: Axes, box: Box) -> None:
        axes.set(xlim=box[::2], ylim=box[1::2], aspect=_stretch(box), facecolor=SEA)
        for axis, sides in ((axes.xaxis, "WE"), (axes.yaxis, "SN")):
            axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
            axis.set_major_formatter(FuncFormatter(lambda value, _, s=sides: _degrees(value, s)))
        axes.tick_params(labelsize=9)
        fill(axes, self._land, facecolor=LAND, edgecolor="#777777", linewidth=0.5, zorder=3)

    def _name_islands(self, axes: Axes) -> None:
        if len(self._coasts) < 2:
            return
        for name, coast in zip(self._coasts["island"], self._coasts.geometry, strict=True):
            if coast is not None and not coast.is_empty:
                axes.annotate(
                    proper(name),
                    shapely.get_coordinates(coast.centroid)[0],
                    ha="center",
                    va="center",
                    fontsize=8,
                    color=INK,
                    zorder=6,
                    path_effects=[withStroke(linewidth=2, foreground="white")],
                )


def _degrees(value: float, sides: str) -> str:
    value = round(float(near_longitude(value, 0)), 4)
    return f"{abs(value):g}°{sides[value > 0] if value % 180 else ''}"
