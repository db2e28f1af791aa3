"""The sea bed as a wave feels it, which is without its smallest features.

A ray stands for a beam of waves. At a distance s from the point where the waves are wanted, that
beam is the first Fresnel zone, of radius √(λ s) for a wavelength λ. Waves diffract round anything
narrower, but a ray would be bent by all of it, down to the noise of the survey. So a ray is bent by
the mean of the bed over its Fresnel zone. This module smooths the bed to a few fixed scales, and
the rays interpolate between those.
"""

import numpy as np
from scipy import ndimage

from swellsite.core.conventions import Array

SCALES_M = np.array([0, 125, 250, 500, 1000.0])  # the standard deviations of the Gaussian means
# What is averaged is 1 / (depth + this). It is nearly linear in shallow water. It levels off in
# deep water, as the waves' speed does, so that an abyss does not swallow the shelf beside it.
_DEPTH_OFFSET_M = 50
_FULL_WEIGHT_M = 1  # shallower water counts for less, so that a pixel which dries makes no jump
_TINY = 1e-12  # stands for a weight of 0, far inland
_KERNEL_RADIUS = 3  # in standard deviations


def smoothed_depths(depth: Array, ashore: Array, width_m: float, height_m: float) -> Array:
    """Return the depths in metres by each of `SCALES_M`, row and column, with a border of 1 pixel.

    Only the sea is averaged, and the land stays as it is. `ashore` marks the coastline's land.
    """
    sea_depth = np.where(ashore, 0, depth.clip(0))
    weight = wetness = np.minimum(sea_depth / _FULL_WEIGHT_M, 1)
    weighted = weight / (sea_depth + _DEPTH_OFFSET_M)
    smoothed = np.empty((len(SCALES_M), depth.shape[0] + 2, depth.shape[1] + 2), "f4")
    # A beach runs on up the land, but no cliff is higher than the sea beside it is deep.
    unsmoothed = np.maximum(depth, -ndimage.maximum_filter(depth, 5).clip(0))
    smoothed[0] = _padded_along_slope(unsmoothed, 1)
    for index in range(1, len(SCALES_M)):
        added_m = np.sqrt(SCALES_M[index] ** 2 - SCALES_M[index - 1] ** 2)
        for axis, pixel_m in enumerate((height_m, width_m)):
            weight = _gaussian_mean(weight, added_m / pixel_m, axis)
            weighted = _gaussian_mean(weighted, added_m / pixel_m, axis)
        mean_depth = np.maximum(weight / np.maximum(weighted, _TINY) - _DEPTH_OFFSET_M, 0)
        sigma_pixels = [float(SCALES_M[index] / pixel_m) for pixel_m in (height_m, width_m)]
        change = _recentred_means(mean_depth, weighted, sigma_pixels) - unsmoothed
        smoothed[index] = _padded_along_slope(unsmoothed + wetness * change, 1)
    return smoothed


def _recentred_means(mean_depth: Array, weights: Array, sigma_pixels: list[float]) -> Array:
    """Move each weighted mean back to its own pixel, so that a plane beach stays as it is.

    A Gaussian mean belongs to the centroid of its weights, which lies σ² ∇ln(weights) away.
    `sigma_pixels` are σ in pixels, along each axis.
    """
    centred, logs = mean_depth.copy(), np.log(np.maximum(weights, _TINY))
    for axis, sigma in enumerate(sigma_pixels):
        if mean_depth.shape[axis] > 1:
            centred -= sigma**2 * np.gradient(logs, axis=axis) * np.gradient(mean_depth, axis=axis)
    return centred.clip(0)


def _gaussian_mean(values: Array, sigma_pixels: float, axis: int) -> Array:
    """Smooth an array along one axis with a Gaussian filter of this standard deviation."""
    radius = int(np.ceil(_KERNEL_RADIUS * sigma_pixels))
    lines = _padded_along_slope(np.moveaxis(values, axis, -1), [(0, 0), (radius, radius)])
    lines = ndimage.gaussian_filter1d(lines, sigma_pixels, radius=radius)
    return np.moveaxis(lines[:, radius:-radius], -1, axis)


def _padded_along_slope(values: Array, pixels: int | list[tuple[int, int]]) -> Array:
    """Pad an array so that its slopes run on. Smoothing then leaves the depth at its edge alone."""
    return np.pad(values, pixels, "reflect", reflect_type="odd")
