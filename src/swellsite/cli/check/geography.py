"""Describe a study's land, bathymetry, restrictions, allowed areas and places of demand."""

from collections.abc import Iterator
from functools import cached_property
from typing import cast

import geopandas as gpd
import numpy as np
import shapely

from swellsite.cli.check.sea_states import wet_cells
from swellsite.core.boxes import Box
from swellsite.core.cells import extent
from swellsite.core.errors import InputError
from swellsite.core.geodesy import LocalPlane, widened
from swellsite.core.secrets import public_url
from swellsite.demand.places import read_place_layers
from swellsite.nearshore.zero_contour import land_from_zero_contour
from swellsite.readers.account import listening
from swellsite.readers.bathymetry import read_bathymetry
from swellsite.readers.options import FeatureFile
from swellsite.sites.geography import geography_of, study_box, with_land
from swellsite.sites.layers import cleaned_layer
from swellsite.sites.shelf import require_few_squares
from swellsite.study.settings.bathymetry import BathymetrySource
from swellsite.study.settings.layers import Restriction
from swellsite.study.study import Study


class Geography:
    """A checker that reads a study's geographic inputs as a run would, but writes no results."""

    def __init__(self, study: Study) -> None:
        self._study, self._settings = study, study.settings
        cells = study.waves.cells
        self._wave_box = extent(cells) if cells else cast(Box, self._settings.waves.bbox)

    @cached_property
    def _layers_with_land(self) -> dict[str, gpd.GeoDataFrame]:
        """Return the layers of regions, coasts and land. Raise `InputError` if they are faulty."""
        study, settings = self._study, self._settings
        layers = geography_of(study.outlines, settings.land, self._wave_box, study.margin_m)
        if study.land_from_bathymetry and settings.bathymetry:
            land = land_from_zero_contour(settings.bathymetry, self._bathymetry_box(layers))
            return with_land(layers["regions"], land)
        return layers

    def _bathymetry_box(self, layers: dict[str, gpd.GeoDataFrame]) -> Box:
        """Return the box in which the bathymetry is read: the study's box with its margin."""
        box, margin_m = study_box(layers["regions"], self._wave_box), self._study.margin_m
        return widened(box, margin_m) if margin_m else box

    @cached_property
    def _shares_on_land(self) -> tuple[float, float]:
        """Return the shares of the hindcast's wet cells, and of its dry cells, that lie on land.

        The result is (0, NaN) if that cannot be judged. The second is NaN with too few dry cells.
        """
        cells = self._study.waves.cells
        wet = wet_cells(self._study) if self._settings.land else None
        if cells is None or wet is None or wet.sum() < 4:
            return 0, np.nan
        on_land = shapely.contains_xy(self._layers["land"].union_all(), cells.lon, cells.lat)
        return on_land[wet].mean(), on_land[~wet].mean() if (~wet).sum() >= 4 else np.nan

    def _swapped_land_message(self, evidence: str) -> str:
        """Return the message that the land file seems to hold the sea, with further `evidence`."""
        assert self._settings.land
        return (
            f"{self._settings.land.path}: {self._shares_on_land[0]:.0%} of the cells with waves "
            f"lie on it{evidence}, so it seems to hold the sea. "
            "Give land.path polygons of the land."
        )

    @cached_property
    def _layers(self) -> dict[str, gpd.GeoDataFrame]:
        """Return the geography's layers, without the land if the land is faulty.

        This lets the other inputs still be checked.
        """
        try:
            return self._layers_with_land
        except InputError:
            return geography_of(self._study.outlines, None, self._wave_box, self._study.margin_m)

    def describe_islands(self) -> Iterator[str]:
        """Yield a line for each island, with its box, its area of land and its annual demand.

        Raise `InputError`, or yield a note, if the land file seems to hold the sea instead.
        """
        regions, coasts = self._layers_with_land["regions"], self._layers_with_land["coasts"]
        for name, region, coast in zip(
            regions["island"], regions.geometry, coasts.geometry, strict=True
        ):
            line = f"{name}: {np.round(region.bounds, 2).tolist()}"
            if self._settings.land:
                line += f", {LocalPlane(region.bounds).area_km2(coast):,.0f} km² of land"
            demand = self._study.islands[name].demand_gwh
            yield line + (f", {demand:,g} GWh a year" if demand is not None else "")
            if self._study.has_sites:
                require_few_squares(name, region, self._settings.method.sites)
        wet_on_land, dry_on_land = self._shares_on_land
        if wet_on_land > 0.5 > dry_on_land:
            raise InputError(self._swapped_land_message(", and most of those without lie off it"))
        if wet_on_land > 0.5:
            yield f"note: {self._swapped_land_message('')}"

    def describe_bathymetry(self, settings: BathymetrySource) -> Iterator[str]:
        """Yield lines on the bathymetry: its source, resolution, greatest depth and gaps."""
        if not settings.path:
            yield (
                f"from {settings.source}"
                if settings.source
                else f"{settings.depth_m:g} m everywhere"
            )
            return
        box, land = self._bathymetry_box(self._layers), self._layers["land"].union_all()
        if (
            self._shares_on_land[0] > 0.5
        ):  # The land is in doubt, so it must not decide the depths' sign.
            heights = settings.part(BathymetrySource, positive=settings.positive or "up")
            with listening("swellsite.readers", lambda message, is_warning: None):
                grid = read_bathymetry(settings.paths, settings.label, heights, box, land)
            ashore = shapely.contains_xy(land, grid.lon[None], grid.lat[:, None])
            if (grid.depth[ashore] > 0).sum() > 0.75 * ashore.sum() and (grid.depth < 0).any():
                fault = self._swapped_land_message(", and the bathymetry has it under water")
                raise InputError(f"{fault} If the land is right, set bathymetry.positive.")
        grid = read_bathymetry(settings.paths, settings.label, settings, box, land)
        step = np.ptp(grid.lon) / (len(grid.lon) - 1)
        yield f"{settings.label}: {len(grid.lat)} × {len(grid.lon)} pixels of {step:.3g}°"
        yield (
            f"{np.mean(grid.depth > 0):.0%} sea, down to {np.nanmax(grid.depth):,.0f} m; "
            f"{np.isnan(grid.depth).mean():.0%} blank"
        )

    def describe_layer(self, section: str, name: str) -> Iterator[str]:
        """Yield a line that counts a restriction's or allowed area's shapes within the islands.

        For a layer that is still to be downloaded, the line gives its address.
        """
        settings, regions = self._settings.layer(section, name), self._layers["regions"]
        buffer = f"; buffer {settings.buffer_m:g} m" if isinstance(settings, Restriction) else ""
        if settings.url:
            yield f"to be fetched from {public_url(settings.url)}{buffer}"
            return
        features = cleaned_layer(settings.part(FeatureFile), f"{section}.{name}", regions)
        kinds = features[features.intersects(regions.union_all())].geom_type.value_counts()
        counts = ", ".join(f"{count:,} {kind}" for kind, count in kinds.items()) or "nothing"
        yield f"{settings.path}: {counts} in the islands{buffer}"

    def describe_places(self, kind: str) -> Iterator[str]:
        """Yield a line for each island, counting its places of this `kind` and their GWh a year."""
        per_person = self._settings.method.demand.kwh_per_person
        settings = {kind: self._settings.demand.given()[kind]}
        places = read_place_layers(
            settings, self._layers["regions"], self._layers["coasts"], per_person
        )[kind]
        for island, island_places in places.groupby("island", sort=False):
            energy = f"; {island_places['gwh'].sum():,.2f} GWh a year in all" * (
                kind != "substations"
            )
            yield f"{island}: {len(island_places)}, such as {island_places['name'].iloc[0]}{energy}"
