"""The facts about a study that the atlas needs besides its results."""

from swellsite.core.settings import Settings
from swellsite.study.settings.method.cost import Cost
from swellsite.study.settings.method.farms import Farms


class Overview(Settings):
    """The study's names and settings, which the rules `atlas` and `atlas_map` take as params."""

    name: str
    islands: list[str]
    years: list[int]
    limits: list[str]  # Each sentence names something that the study asks for but cannot give.
    scenarios: list[str]  # These are the restriction scenarios.
    demand_scenarios: list[str]
    buffers: dict[str, dict[str, float]]  # Widths are in metres, by scenario and restriction.
    converters: dict[str, str]  # This gives the source of each converter's data.
    farms: Farms
    cost: Cost

    @property
    def currency(self) -> str:
        """Return the currency in which the study's costs are given."""
        return self.cost.currency
