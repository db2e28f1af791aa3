"""Describe a study's converters (WECs) and its hourly profiles of demand."""

from collections.abc import Iterator

from swellsite.core.conventions import YEAR_HOURS, Array
from swellsite.readers.options import ProfileFile
from swellsite.readers.profiles import mean_demand_mw, read_profile
from swellsite.study.settings.device import DeviceFile
from swellsite.study.settings.method import Method
from swellsite.wec.device import build_device
from swellsite.wec.performance import MatrixPerformance


def describe_converter(description: DeviceFile, method: Method) -> Iterator[str]:
    """Yield lines on a converter's rating, depth range, and power matrix or capture width."""
    device = build_device(description, method)
    least_depth, greatest_depth = description.depth_m
    yield (
        f"{device.rated_kw:g} kW, {least_depth:g} to {greatest_depth:g} m deep"
        + "; estimated" * device.estimated
    )
    if not isinstance(device.performance, MatrixPerformance):
        yield f"capture width {description.performance.capture_width_m:g} m"
        return
    matrix = device.performance.matrix
    axes = [
        _describe_axis("Hs", matrix.hs, "m"),
        _describe_axis(device.performance.period.capitalize(), matrix.period, "s"),
    ]
    if matrix.direction is not None:
        axes.append(_describe_axis("direction", matrix.direction, "degrees"))
    yield ", ".join(axes)
    yield f"up to {matrix.power_kw.max():g} kW, and {matrix.power_kw.mean():.6g} kW on average"


def _describe_axis(name: str, values: Array, unit: str) -> str:
    """Return the range and the number of bins of one axis of a power matrix, as text."""
    return f"{name} {values[0]:.3g} to {values[-1]:.3g} {unit} in {len(values)} bins"


def describe_profile(settings: ProfileFile, total_gwh: float | None) -> Iterator[str]:
    """Yield lines on a demand profile's period, and on each column's mean, peak and coverage.

    A note follows if its annual energy differs from the stated `total_gwh` by a factor of three or
    more.
    """
    profile = read_profile(settings)
    yield f"{profile.index[0]:%Y-%m-%d %H:%M} to {profile.index[-1]:%Y-%m-%d %H:%M} UTC"
    for name, mw in profile.items():
        share = mw.notna().mean()
        yield f"{name}: mean {mw.mean():.5g} MW, peak hour {mw.max():.5g} MW, coverage {share:.1%}"
    profile_gwh = mean_demand_mw(profile) * YEAR_HOURS / 1000
    if total_gwh and not 1 / 3 < profile_gwh / total_gwh < 3:
        yield (
            f"note: it makes {profile_gwh:,.4g} GWh a year, but is scaled to the island's "
            f"demand_gwh of {total_gwh:,g}. Check that figure, and the profile's `unit`."
        )
