"""What all maps share: the frame, the land, the islands' names, and the marks on doubtful input."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FuncFormatter, MaxNLocator
from shapely.plotting import patch_from_polygon

from swellsite.conventions import near_longitude
from swellsite.readers.waves.cells import Box
from swellsite.store import geopackage
from swellsite.store.atomic import atomic
from swellsite.store.provenance import SYNTHETIC, Provenance

SEA, LAND, INK = "#f2f7fa", "#dcd8cf", "#333333"


def fill(axes: Axes, shapes: Any, **style: Any) -> PatchCollection:
    """Draw polygons, one patch each."""
    patches = PatchCollection([patch_from_polygon(shape) for shape in shapes], **style)
    axes.add_collection(patches, autolim=False)
    return patches


def is_wide(box: Box) -> bool:
    """Whether maps of the box are stacked, rather than set side by side."""
    return _height_over_width(box) < 0.8


def _stretch(box: Box) -> float:
    return float(1 / np.cos(np.radians((box[1] + box[3]) / 2)))


def _height_over_width(box: Box) -> float:
    return _stretch(box) * (box[3] - box[1]) / (box[2] - box[0])


class Basemap:
    """Makes figures of map panels for one study."""

    def __init__(self, geography: str, provenance: Provenance) -> None:
        self._land = geopackage.read(geography, "land").geometry
        self._coasts = geopackage.read(geography, "coasts")
        self.box: Box = tuple(geopackage.read(geography, "regions").total_bounds)
        self._provenance = provenance

    def panels(self, title: str, headings: Sequence[str], box: Box) -> tuple[Figure, list[Axes]]:
        """A panel for each heading: stacked if the box is wide, side by side if it is tall."""
        west, south, east, north = box
        shape, count = float(np.clip(_height_over_width(box), 0.25, 2.5)), len(headings)
        if is_wide(box):
            grid, size = (count, 1), (12.0, count * (9.4 * shape + 0.5) + 0.7)
        else:
            height = min(9.0, 15 * shape / count)
            grid, size = (1, count), (max(7.0, count * (height / shape + 1.3) + 0.4), height + 1.4)
        figure = Figure(figsize=size, layout="compressed")
        figure.suptitle(title, fontsize=14, fontweight="bold", parse_math=False)
        panels = list(figure.subplots(*grid, squeeze=False).ravel())
        for axes, heading in zip(panels, headings, strict=True):
            axes.set(xlim=(west, east), ylim=(south, north), aspect=_stretch(box), facecolor=SEA)
            axes.set_title(heading, fontsize=11)
            for axis, sides in ((axes.xaxis, "WE"), (axes.yaxis, "SN")):
                axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
                axis.set_major_formatter(
                    FuncFormatter(lambda value, _, s=sides: _degrees(value, s))
                )
            axes.tick_params(labelsize=9)
            fill(axes, self._land, facecolor=LAND, edgecolor="#777777", linewidth=0.5, zorder=3)
            self._name_islands(axes)
        return figure, panels

    def save(self, figure: Figure, path: str) -> None:
        """Write a PNG, marked in the picture and in its metadata if the waves are synthetic."""
        if self._provenance.synthetic:
            figure.supxlabel(SYNTHETIC, color="#b3261e", fontsize=11, fontweight="bold")
        with atomic(path) as scratch:
            figure.savefig(
                scratch, dpi=130, bbox_inches="tight", metadata=self._provenance.attributes()
            )

    def _name_islands(self, axes: Axes) -> None:
        if len(self._coasts) < 2:
            return
        for name, coast in zip(self._coasts["island"], self._coasts.geometry, strict=True):
            if coast is not None and not coast.is_empty:
                axes.annotate(
                    name.replace("_", " "),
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
