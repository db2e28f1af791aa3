"""What the atlas is told of its study."""

from swellsite.core.settings import Settings
from swellsite.study.settings.method.cost import Cost
from swellsite.study.settings.method.farms import Farms


class Overview(Settings):
    """The params of the rules `atlas` and `atlas_map`."""

    name: str
    islands: list[str]
    years: list[int]
    limits: list[str]  # what the study asks for but cannot reach
    scenarios: list[str]
    demand_scenarios: list[str]
    buffers: dict[str, dict[str, float]]  # by restriction scenario and restriction
    converters: dict[str, str]  # where the figures of each come from
    farms: Farms
    cost: Cost

    @property
    def currency(self) -> str:
        """That of all its costs."""
        return self.cost.currency
