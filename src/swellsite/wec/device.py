"""Converters, read from their data files."""

from dataclasses import dataclass, replace

from swellsite.core.conventions import Settings
from swellsite.readers.matrices import read_matrix
from swellsite.wec.performance import CaptureWidth, MatrixPerformance, Performance


@dataclass(frozen=True)
class Device:
    """What is needed of a converter to compute its yield."""

    rated_kw: float
    performance: Performance
    weathervanes: bool
    estimated: bool

    @property
    def needs(self) -> list[str]:
        """The quantities of a sea state that its power depends on."""
        return [q for q in self.performance.needs if q != "direction" or not self.weathervanes]


def build_device(description: Settings, method: Settings) -> Device:
    """From the checked contents of a device file, whose matrix path is resolved."""
    rated, given = float(description["rated_kw"]), description["performance"]
    performance: Performance
    if "matrix" in given:
        matrix = read_matrix(given, given.get("scale_from_kw", rated))
        if "scale_from_kw" in given:  # Froude: lengths λ, periods √λ, power λ^3.5
            gain = rated / given["scale_from_kw"]
            length = gain ** (1 / 3.5)
            matrix = replace(
                matrix,
                hs=matrix.hs * length,
                period=matrix.period * length**0.5,
                power_kw=matrix.power_kw * gain,
            )
        lookup = given.get("lookup", method["yields"]["lookup"])
        performance = MatrixPerformance(matrix, given["period"], lookup)
    else:
        performance = CaptureWidth(
            given["capture_width_m"],
            rated,
            given["operating_hs_m"],
            given.get("directional", False),
            method["physics"],
        )
    estimated = description.get("estimated", "matrix" not in given or "scale_from_kw" in given)
    return Device(rated, performance, description.get("weathervanes", False), estimated)
