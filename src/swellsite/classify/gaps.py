"""Tell the user which indicators could not be computed, and why."""

import logging
from collections.abc import Mapping

import numpy as np

from swellsite.core.conventions import ICE_HIDES, ICE_LATITUDE, LEAST_OPEN_SHARE, Array
from swellsite.study.settings.method import Method

log = logging.getLogger(__name__)


def explain_gaps(values: Mapping[str, Array], method: Method) -> None:
    """Warn about each cause of missing values, given the indicators by cell."""
    wet = ~np.isnan(values["hs_mean"])
    if not wet.any():
        log.warning("No cell has any valid wave height. Check waves.bbox and the wave files.")
        return
    record = method.record
    numbers = {
        name: indicator
        for name, indicator in values.items()
        if indicator.ndim == 1 and indicator.dtype.kind == "f"
    }
    lacks = {name: wet & np.isnan(indicator) for name, indicator in numbers.items()}
    reasons = {
        "there is no depth, so deep water is assumed. Give a bathymetry that covers them": lacks[
            "depth"
        ],
        "there is no valid period, so wave power and converter yields are missing": lacks[
            "power_mean"
        ],
        "a calendar month has no data, so annual means, yields and all that needs them are "
        "missing": lacks["power_annual"] & ~lacks["power_mean"],
        f"there are under {record.least_years} complete years, so avi, roc, rc and ti are "
        "missing": (lacks["roc"]),
        f"there are under {record.advised_years} complete years, the least that is advised "
        "for a resource assessment": values["complete_years"] < record.advised_years,
        f"there are under {method.extremes.least_storms} distinct storms, so hs30, hs100, "
        "mca and siwed are missing": lacks["hs100"],
        "there is no wave direction, so direction_mean, rp and the yields of directional "
        "converters are missing": lacks["rp"],
    }
    weighted = method.classes.combination == "weighted"
    missing = [name for name in method.weights.in_use() if lacks[f"class_{name}"].any()]
    fix = f" for want of {', '.join(missing)}. To do without, set their method.weights to 0"
    reasons["the potential is missing" + fix * weighted] = lacks["potential"]
    for reason, cells in reasons.items():
        if cells.any():
            log.warning(f"At {cells.sum()} of {wet.sum()} cells {reason}.")
    if "station" not in values and "lat" in values:
        iced = (np.abs(values["lat"]) > ICE_LATITUDE) & (values["coverage"] < LEAST_OPEN_SHARE)
        if (iced := iced & wet & ~lacks["power_mean"]).any():
            log.warning(
                f"At {iced.sum()} of {wet.sum()} cells up to "
                f"{1 - values['coverage'][iced].min():.0%} of the sea states are missing, probably "
                f"under sea ice. {ICE_HIDES}"
            )
