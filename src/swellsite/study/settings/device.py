"""The settings of a device file, which describes one wave energy converter (WEC)."""

from typing import ClassVar, Literal

from pydantic import Field

from swellsite.core.settings import (
    AnyText,
    Count,
    Flag,
    Number,
    Positive,
    Range,
    Settings,
    Share,
    Text,
    ZeroOrMore,
)
from swellsite.readers.options import MatrixOptions


class DevicePerformance(MatrixOptions):
    """The converter's power in each sea state.

    Give exactly one of `matrix` and `capture_width_m`.
    """

    ONE_OF: ClassVar = ("matrix", "capture_width_m")
    NEEDS: ClassVar = {"matrix": "period", "capture_width_m": "operating_hs_m"}

    matrix: AnyText | None = Field(
        default=None,
        description="The path of the converter's power matrix, as a CSV or xlsx file. A relative "
        "path starts from the device file's folder.",
    )
    lookup: Literal["nearest", "linear"] | None = Field(
        default=None,
        description="How this converter's power is read from its matrix: from the `nearest` bin, "
        "or by `linear` interpolation. If omitted, `method.yields.lookup` is used.",
    )
    scale_from_kw: Positive | None = Field(
        default=None,
        description="The rated power for which the matrix was made, in kW. If it is given, the "
        "matrix is Froude-scaled from this rating to `rated_kw`.",
    )
    capture_width_m: Positive | None = Field(
        default=None,
        description="The converter's capture width, in metres. Its output is this width times the "
        "deep-water wave power per metre, up to its rated power.",
    )
    operating_hs_m: Range | None = Field(
        default=None,
        description="The least and greatest significant wave height (Hs), in metres, at which a "
        "converter described by `capture_width_m` produces power.",
    )
    directional: Flag = Field(
        default=False,
        description="Whether the capture width shrinks as cos² of the angle between the waves and "
        "the converter's heading.",
    )


class Layout(Settings):
    """The arrangement of the devices in a farm.

    A farm has one or more blocks of rows. Rows lie across the waves, and distances are measured
    between the devices' centres.
    """

    spacing_m: Number = Field(
        ge=10, description="The distance between neighbouring devices in a row, in metres."
    )
    spacing_per_depth: ZeroOrMore = Field(
        default=0,
        description="The metres that are added to `spacing_m` for each metre of water depth.",
    )
    row_spacing_m: Number | None = Field(
        default=None,
        ge=10,
        description="The distance between neighbouring rows, in metres. If omitted, it equals the "
        "spacing within a row.",
    )
    width_m: ZeroOrMore = Field(
        default=0, description="The width that one device occupies along its row, in metres."
    )
    length_m: ZeroOrMore = Field(
        default=0,
        description="The length that one device occupies in the waves' direction of travel, in "
        "metres.",
    )
    rows: Count | None = Field(
        default=None,
        description="The number of rows in one block of devices. If omitted, a block has as many "
        "rows as fit the site.",
    )
    staggered: Flag = Field(
        default=False,
        description="Whether every second row is shifted sideways by half the spacing of its "
        "devices.",
    )
    wake_m: Positive | None = Field(
        default=None,
        description="The length of the wake behind a block of devices, in metres. It is the "
        "distance from the block's last row to the next block. If omitted, a farm has one block.",
    )
    shadows_to_shore: Flag = Field(
        default=False,
        description="Whether the farm's wake reaches the shore, so that no other farm may lie "
        "between this farm and the shore.",
    )
    most_blocks: Count | None = Field(
        default=None,
        description="The greatest number of blocks of devices at one site. If omitted, a site has "
        "as many blocks as fit. The `fitted` layout never places more than 8.",
    )


class DeviceCost(Settings):
    """The converter's own costs. Each takes the place of the generic value in `method.cost`."""

    currency: Text | None = Field(
        default=None,
        description="The currency in which this converter's costs are given. If omitted, it is the "
        "study's `method.cost.currency`.",
    )
    capital_per_kw: ZeroOrMore | None = Field(
        default=None, description="The capital cost of this converter, per kW of nominal rating."
    )
    operating_per_kw_year: ZeroOrMore | None = Field(
        default=None,
        description="The fixed operating cost of this converter, per year and per kW of nominal "
        "rating.",
    )
    operating_per_mwh: ZeroOrMore | None = Field(
        default=None,
        description="The variable operating cost of this converter, per MWh delivered.",
    )
    operating_share: ZeroOrMore | None = Field(
        default=None,
        le=1,
        description="The yearly operating cost of this converter, as a share of the capital cost. "
        "If omitted, it is 0 where the device file gives another operating cost.",
    )
    generator_share: ZeroOrMore | None = Field(
        default=None,
        le=1,
        description="The share of this converter's capital cost that falls in proportion when it "
        "has a smaller generator.",
    )
    mooring_share: ZeroOrMore | None = Field(
        default=None,
        le=1,
        description="The share of this converter's capital cost that grows in proportion to the "
        "length of its mooring lines.",
    )


class Output(Settings):
    """The settings of a converter that decide how much energy it yields."""

    rated_kw: Positive = Field(description="The nominal rated power of one device, in kW.")
    weathervanes: Flag = Field(
        default=False,
        description="Whether the device turns to face the waves of each sea state. Otherwise it "
        "always faces the mean wave direction.",
    )
    estimated: Flag | None = Field(
        default=None,
        description="Whether the converter's results are marked as estimated. If omitted, they are "
        "so marked when its power comes from a capture width or a scaled matrix.",
    )
    performance: DevicePerformance

    @property
    def is_estimated(self) -> bool:
        """Return whether the converter's results are marked as estimated."""
        if self.estimated is None:
            return not self.performance.matrix or bool(self.performance.scale_from_kw)
        return self.estimated


class Siting(Settings):
    """The settings of a converter that decide where and how densely it can be installed."""

    depth_m: Range = Field(
        description="The least and greatest water depth at which the converter can be installed, "
        "in metres."
    )
    layout: Layout


class DeviceFile(Siting, Output):
    """A wave energy converter (WEC). Its name is the file's name without the extension."""

    source: AnyText = Field(
        default="",
        description="A note on where the converter's data come from, such as a reference to a "
        "paper.",
    )
    efficiency: Share = Field(
        default=0.8,
        description="The converter's electrical output divided by the power that it takes from the "
        "waves. It decides how much a device shades those behind it. The default is that of the US "
        "DOE's Reference Model 3.",
    )
    cost: DeviceCost = DeviceCost()


class Converter(Output):
    """The settings that a job needs to compute a converter's yield, and its device file's path."""

    file: str


class ListedDevice(DeviceFile, Converter):
    """A converter listed in a study's `wecs`: all the settings of its device file, and the path."""


class Planned(Siting):
    """The settings of a converter that the plan needs: its depths, layout and efficiency."""

    efficiency: float
