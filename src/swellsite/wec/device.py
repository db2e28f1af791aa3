"""Build a wave energy converter from its device file and its power matrix."""

from dataclasses import dataclass, replace

from swellsite.readers.matrices import read_matrix
from swellsite.study.settings.device import Output
from swellsite.study.settings.method import Method
from swellsite.wec.performance import CaptureWidth, MatrixPerformance, Performance


@dataclass(frozen=True)
class Device:
    """A wave energy converter (WEC), with all that is needed to compute its yield.

    `weathervanes` says whether it turns to face each sea state, and `estimated` whether its results
    are marked as estimates.
    """

    rated_kw: float
    performance: Performance
    weathervanes: bool
    estimated: bool

    @property
    def needs(self) -> list[str]:
        """Return the names of the sea-state quantities that the converter's power depends on."""
        return [
            quantity
            for quantity in self.performance.needs
            if quantity != "direction" or not self.weathervanes
        ]


def build_device(description: Output, method: Method) -> Device:
    """Build a converter from the checked contents of its device file.

    The path of its power matrix, if it has one, must already be resolved.
    """
    rated_kw, stated = float(description.rated_kw), description.performance
    performance: Performance
    if stated.matrix and stated.period:
        matrix = read_matrix(stated.matrix, stated, stated.scale_from_kw or rated_kw)
        # Froude scaling multiplies lengths by λ, periods by √λ, and power by λ^3.5.
        if stated.scale_from_kw:
            power_scale = rated_kw / stated.scale_from_kw
            length_scale = power_scale ** (1 / 3.5)
            matrix = replace(
                matrix,
                hs=matrix.hs * length_scale,
                period=matrix.period * length_scale**0.5,
                power_kw=matrix.power_kw * power_scale,
            )
        performance = MatrixPerformance(
            matrix, stated.period, stated.lookup or method.yields.lookup
        )
    else:
        assert stated.capture_width_m and stated.operating_hs_m
        performance = CaptureWidth(
            stated.capture_width_m,
            rated_kw,
            stated.operating_hs_m,
            stated.directional,
            method.physics,
        )
    return Device(rated_kw, performance, description.weathervanes, description.is_estimated)
