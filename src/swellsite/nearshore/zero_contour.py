"""Derive the land from the bathymetry, for a study that has no coastline."""

import logging
from dataclasses import replace

import shapely

from swellsite.core.boxes import Box
from swellsite.core.errors import InputError
from swellsite.nearshore.defects import filled_depths
from swellsite.readers.bathymetry import read_bathymetry
from swellsite.sites.depth import Contours
from swellsite.study.settings.bathymetry import BathymetrySource

log = logging.getLogger(__name__)


def land_from_zero_contour(settings: BathymetrySource, box: Box) -> shapely.MultiPolygon:
    """Return the land within the box, as the area above the bathymetry's zero contour."""
    depths = read_bathymetry(settings.paths, settings.label, settings, box, shapely.MultiPolygon())
    ground = Contours(replace(depths, depth=filled_depths(depths, None))).between(-1e4, 0)
    if ground.is_empty:
        raise InputError(
            f"{settings.label}: it shows no land in the study area. Give the study `land`."
        )
    log.warning("The study has no `land`, so the coast is the bathymetry's zero contour.")
    return ground
