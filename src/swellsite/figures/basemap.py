"""The parts that all maps share: the frame, the land and the islands' names."""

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
    """Draw polygons on the axes, and return their collection.

    In `style`, an `array` colours them by value, and a list as `facecolor` names the colour of
    each. Polygons of one colour are joined into one path, since a map has thousands and each path
    is slow to draw.
    """
    patches = PathCollection([], **style)
    group = np.zeros(len(shapes), int)
    if (values := patches.get_array()) is not None and len(shapes):
        colours = patches.to_rgba(values, bytes=True).view("u4").ravel()  # This sets the scale.
        _, first_of_colour, group = np.unique(colours, return_index=True, return_inverse=True)
        patches.set_array(values[first_of_colour])
    elif isinstance(style.get("facecolor"), list):
        names, group = np.unique(style["facecolor"], return_inverse=True)
        patches.set_facecolor(names.tolist())
    order = np.argsort(group, kind="stable")
    patches.set_paths(_paths_by_group(np.asarray(shapes, object)[order], group[order]))
    axes.add_collection(patches, autolim=False)
    return patches


def _paths_by_group(shapes: Array, group: Array) -> list[Path]:
    """Return one Matplotlib path for each group of polygons. The group numbers must ascend."""
    parts, shape_of = shapely.get_parts(shapes, return_index=True)
    rings, part_of = shapely.get_rings(shapely.orient_polygons(parts), return_index=True)
    points, ring_of = shapely.get_coordinates(rings, return_index=True)
    codes = np.where(np.diff(ring_of, prepend=-1), Path.MOVETO, Path.LINETO)
    codes[np.diff(ring_of, append=-1) != 0] = Path.CLOSEPOLY
    bounds = np.searchsorted(
        group[shape_of[part_of][ring_of]], np.arange(group.max(initial=-1) + 2)
    )
    return [Path(points[start:stop], codes[start:stop]) for start, stop in pairwise(bounds)]


def is_wide(box: Box) -> bool:
    """Return whether the box is so wide that its maps are stacked, not set side by side."""
    return _height_over_width(box) < 0.8


def _map_aspect(box: Box) -> float:
    """Return the length of a degree of latitude over that of longitude, in the box's middle."""
    return float(1 / np.cos(np.radians((box[1] + box[3]) / 2)))


def _height_over_width(box: Box) -> float:
    """Return the ratio of the box's height to its width, as distances on the ground."""
    return _map_aspect(box) * (box[3] - box[1]) / (box[2] - box[0])


class Basemap:
    """A maker of figures whose panels are maps, with the land from a study's geography file."""

    def __init__(self, geography: str) -> None:
        self._land = geopackage.read(geography, "land").geometry
        self._coasts = geopackage.read(geography, "coasts")
        self.box: Box = tuple(geopackage.read(geography, "regions").total_bounds)

    def panels(self, title: str, headings: Sequence[str], box: Box) -> tuple[Figure, list[Axes]]:
        """Return a figure and its map panels, one for each heading, with axes and islands' names.

        The panels are stacked if the box is wide, and side by side if it is tall.
        """
        height_ratio, count = float(np.clip(_height_over_width(box), 0.25, 2.5)), len(headings)
        if is_wide(box):
            grid, size = (count, 1), (12.0, count * (9.4 * height_ratio + 0.5) + 0.7)
        else:
            height = min(9.0, 15 * height_ratio / count)
            grid, size = (
                (1, count),
                (max(7.0, count * (height / height_ratio + 1.3) + 0.4), height + 1.4),
            )
        figure = titled(title, *size, layout="compressed")
        panels = list(figure.subplots(*grid, squeeze=False).ravel())
        for axes, heading in zip(panels, headings, strict=True):
            self._draw_background(axes, box)
            axes.set_title(heading, fontsize=11)
            self._label_islands(axes)
        return figure, panels

    def sheet(
        self, title: str, count: int, box: Box, maps: int | None = None
    ) -> tuple[Figure, list[Axes]]:
        """Return a figure and its grid of `count` small panels, which are maps without ticks.

        If `maps` is given, only that many panels are maps, and the remaining ones are left empty.
        """
        height_ratio = float(np.clip(_height_over_width(box), 0.25, 2.5))
        if is_wide(box):
            columns = 2 if count < 7 else 3
        else:
            columns = 3 if height_ratio < 1.5 else 6 if count == 6 else 5
        columns = min(count, columns)
        rows = -(-count // columns)
        figure = titled(title, 14, 0.9 + rows * ((14 / columns - 1.1) * height_ratio + 0.45))
        panels = [figure.add_subplot(rows, columns, number + 1) for number in range(count)]
        for axes in panels[:maps]:
            self._draw_background(axes, box)
            axes.set(xticks=[], yticks=[])
        return figure, panels

    def _draw_background(self, axes: Axes, box: Box) -> None:
        """Set the axes to show the box, with ticks in degrees, and draw the sea and the land."""
        axes.set(xlim=box[::2], ylim=box[1::2], aspect=_map_aspect(box), facecolor=SEA)
        for axis, sides in ((axes.xaxis, "WE"), (axes.yaxis, "SN")):
            axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
            axis.set_major_formatter(
                FuncFormatter(lambda value, _, s=sides: _degree_label(value, s))
            )
        axes.tick_params(labelsize=9)
        fill(axes, self._land, facecolor=LAND, edgecolor="#777777", linewidth=0.5, zorder=3)

    def _label_islands(self, axes: Axes) -> None:
        """Write each island's name at its centre, if the study has more than one island."""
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


def _degree_label(value: float, sides: str) -> str:
    """Return a tick label such as "16.5°W". `sides` is "WE" or "SN", the negative side first."""
    value = round(float(near_longitude(value, 0)), 4)
    return f"{abs(value):g}°{sides[value > 0] if value % 180 else ''}"
