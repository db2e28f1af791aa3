"""`method.thresholds`."""

from pydantic import Field

from swellsite.core.settings import Positive, Range, Settings


class Thresholds(Settings):
    """Limits that time is counted against as the hindcast is read."""

    available_hs_m: Range = Field(
        default=[0.5, 4], description="The range of Hs that counts for `availability`."
    )
    accessible_hs_m: Positive = Field(
        default=1.5, description="A site can be reached while Hs is under this."
    )
    exploitable_kw_m: Positive = Field(
        default=2, description="The least wave power worth exploiting."
    )
    suitable_kw_m: Positive = Field(
        default=15, description="The least wave power that counts for `si_wave`."
    )
    suitable_hs_m: Range = Field(
        default=[1, 6], description="The range of Hs that counts for `si_wave`."
    )
    suitable_tp_s: Range = Field(
        default=[5, 14], description="The range of Tp that counts for `si_wave`."
    )
