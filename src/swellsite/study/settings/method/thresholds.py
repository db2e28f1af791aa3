"""The section `method.thresholds` of a study."""

from pydantic import Field

from swellsite.core.settings import Positive, Range, Settings


class Thresholds(Settings):
    """The limits on the sea state for the indicators that count shares of time.

    The time is counted while the hindcast is read.
    """

    available_hs_m: Range = Field(
        default=[0.5, 4],
        description="The operating range of significant wave height (Hs), in metres. The indicator "
        "`availability` is the share of time within it.",
    )
    accessible_hs_m: Positive = Field(
        default=1.5,
        description="The significant wave height (Hs) below which vessels can reach a site, in "
        "metres. It defines `accessibility` and the weather windows.",
    )
    exploitable_kw_m: Positive = Field(
        default=2,
        description="The least wave power that is worth exploiting, in kW/m. The indicator "
        "`exploitable_hours` counts the time with at least this power.",
    )
    suitable_kw_m: Positive = Field(
        default=15,
        description="The least wave power that counts as suitable in the suitability index "
        "`si_wave`, in kW/m.",
    )
    suitable_hs_m: Range = Field(
        default=[1, 6],
        description="The range of significant wave height (Hs) that counts as suitable in the "
        "suitability index `si_wave`, in metres.",
    )
    suitable_tp_s: Range = Field(
        default=[5, 14],
        description="The range of peak period (Tp) that counts as suitable in the suitability "
        "index `si_wave`, in seconds.",
    )
