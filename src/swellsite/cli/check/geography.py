"""What is understood of the land, the depth, the layers and the places."""

from collections.abc import Iterator
from functools import cached_property
from typing import cast

import geopandas as gpd
import numpy as np

from swellsite.core.boxes import Box
from swellsite.core.cells import extent
from swellsite.core.errors import InputError
from swellsite.core.geodesy import LocalPlane
from swellsite.core.secrets import public_url
from swellsite.demand.places import places_of
from swellsite.readers.bathymetry import read_bathymetry
from swellsite.readers.options import VectorFile
from swellsite.sites.geography import geography_of, study_box
from swellsite.sites.layers import cleaned_layer
from swellsite.study.settings.bathymetry import BathymetrySource
from swellsite.study.settings.layers import Restriction
from swellsite.study.study import Study


class Geography:
    """Reads what the first jobs would, and writes nothing."""

    def __init__(self, study: Study) -> None:
        self._study, self._settings = study, study.settings
        cells = study.waves.cells
        self._waves = extent(cells) if cells else cast(Box, self._settings.waves.bbox)

    @cached_property
    def _with_land(self) -> dict[str, gpd.GeoDataFrame]:
        return geography_of(
            self._study.outlines, self._settings.land, self._waves, self._study.margin_m
        )

    @cached_property
    def _layers(self) -> dict[str, gpd.GeoDataFrame]:
        """With no land if that is faulty, so that the other inputs can still be checked."""
        try:
            return self._with_land
        except InputError:
            return geography_of(self._study.outlines, None, self._waves, self._study.margin_m)

    def describe_islands(self) -> Iterator[str]:
        """Each island's box, land and demand."""
        regions, coasts = self._with_land["regions"], self._with_land["coasts"]
        for name, region, coast in zip(
            regions["island"], regions.geometry, coasts.geometry, strict=True
        ):
            line = f"{name}: {np.round(region.bounds, 2).tolist()}"
            if self._settings.land:
                line += f", {LocalPlane(region.bounds).area_km2(coast):,.0f} km² of land"
            demand = self._study.islands[name].demand_gwh
            yield line + (f", {demand:,g} GWh a year" if demand is not None else "")

    def describe_bathymetry(self, settings: BathymetrySource) -> Iterator[str]:
        """Its step, its range and its gaps."""
        if not settings.path:
            yield (
                f"from {settings.source}"
                if settings.source
                else f"{settings.depth_m:g} m everywhere"
            )
            return
        box = study_box(self._layers["regions"], self._waves)
        grid = read_bathymetry(
            [settings.path], settings.path, settings, box, self._layers["land"].union_all()
        )
        step = np.ptp(grid.lon) / (len(grid.lon) - 1)
        yield f"{settings.path}: {len(grid.lat)} × {len(grid.lon)} pixels of {step:.3g}°"
        yield (
            f"{np.mean(grid.depth > 0):.0%} sea, down to {np.nanmax(grid.depth):,.0f} m; "
            f"{np.isnan(grid.depth).mean():.0%} blank"
        )

    def describe_layer(self, section: str, name: str) -> Iterator[str]:
        """How many shapes of each kind lie in the islands."""
        settings, regions = self._settings.layer(section, name), self._layers["regions"]
        buffer = f"; buffer {settings.buffer_m:g} m" if isinstance(settings, Restriction) else ""
        if settings.url:
            yield f"to be fetched from {public_url(settings.url)}{buffer}"
            return
        features = cleaned_layer(settings.part(VectorFile), f"{section}.{name}", regions)
        kinds = features[features.intersects(regions.union_all())].geom_type.value_counts()
        found = ", ".join(f"{count:,} {kind}" for kind, count in kinds.items()) or "nothing"
        yield f"{settings.path}: {found} in the islands{buffer}"

    def describe_places(self, kind: str) -> Iterator[str]:
        """How many there are on each island, and their energy."""
        per_person = self._settings.method.demand.kwh_per_person
        settings = {kind: self._settings.demand.given()[kind]}
        places = places_of(settings, self._layers["regions"], self._layers["coasts"], per_person)[
            kind
        ]
        for island, own in places.groupby("island", sort=False):
            energy = f"; {own['gwh'].sum():,.2f} GWh a year in all" * (kind != "substations")
            yield f"{island}: {len(own)}, such as {own['name'].iloc[0]}{energy}"
