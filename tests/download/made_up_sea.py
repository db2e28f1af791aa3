"""The sea that the stand-ins serve, in formulas that a test can check a download against."""

import numpy as np


def sea_state(quantity, hours, lat, lon):
    """A quantity of `quantities.NAMES`, at hours since 1970. The arguments broadcast."""
    place = 0.3 * np.sin(np.radians(lon) * 40) + 0.2 * np.sin(np.radians(lat) * 50)
    hs = 2.2 + 0.8 * np.cos(2 * np.pi * hours / 8766) + 0.5 * np.sin(hours / 17) + place
    base, slope = {
        "hs": (0, 1),
        "te": (5, 1.5),
        "tp": (6, 1.7),
        "hmax": (0, 1.8),
        "direction": (270, 15),
        "mean_direction": (260, 15),
    }[quantity]
    return base + slope * hs


def depth(lat, lon):
    """Metres, positive down."""
    return 80 + 30 * np.sin(np.radians(lon) * 40) + 20 * np.cos(np.radians(lat) * 50)


def height(lat, lon):
    """Metres, positive up."""
    return -depth(lat, lon)


def no_land(lat, lon):
    return np.zeros(np.broadcast(lat, lon).shape, bool)
