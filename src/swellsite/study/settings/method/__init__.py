"""The section `method` of a study, with a module for each of its subsections."""

from collections.abc import Mapping
from typing import Any, Self

from swellsite.core.settings import Settings
from swellsite.study.settings.method.classes import Classes
from swellsite.study.settings.method.climate import ClimateFit
from swellsite.study.settings.method.cost import Cost
from swellsite.study.settings.method.demand import Balance
from swellsite.study.settings.method.extremes import Extremes
from swellsite.study.settings.method.farms import Farms
from swellsite.study.settings.method.indicators import IndicatorConstants
from swellsite.study.settings.method.nearshore import Nearshore
from swellsite.study.settings.method.periods import Periods
from swellsite.study.settings.method.physics import Physics
from swellsite.study.settings.method.plan import Plan
from swellsite.study.settings.method.prediction import Prediction
from swellsite.study.settings.method.record import RecordLength
from swellsite.study.settings.method.robustness import Robustness
from swellsite.study.settings.method.sites import Sites
from swellsite.study.settings.method.thresholds import Thresholds
from swellsite.study.settings.method.uncertainty import Uncertainty
from swellsite.study.settings.method.wakes import Wakes
from swellsite.study.settings.method.weights import Weights
from swellsite.study.settings.method.windows import WeatherWindows
from swellsite.study.settings.method.wls import Wls
from swellsite.study.settings.method.yields import Yields


class Method(Settings):
    """The constants and choices of the method, such as thresholds, weights and costs."""

    physics: Physics = Physics()
    periods: Periods = Periods()
    record: RecordLength = RecordLength()
    thresholds: Thresholds = Thresholds()
    indicators: IndicatorConstants = IndicatorConstants()
    extremes: Extremes = Extremes()
    windows: WeatherWindows = WeatherWindows()
    classes: Classes = Classes()
    weights: Weights = Weights()
    sites: Sites = Sites()
    nearshore: Nearshore = Nearshore()
    yields: Yields = Yields()
    wls: Wls = Wls()
    climate: ClimateFit = ClimateFit()
    prediction: Prediction = Prediction()
    robustness: Robustness = Robustness()
    farms: Farms = Farms()
    wakes: Wakes = Wakes()
    demand: Balance = Balance()
    cost: Cost = Cost()
    plan: Plan = Plan()
    uncertainty: Uncertainty = Uncertainty()

    def select(self, *places: str) -> dict[str, dict[str, Any]]:
        """Return the named settings as plain data, for the params of a rule.

        Each of `places` names a whole section (`weights`) or a single setting (`sites.size_km`).
        """
        all_values, selection = self.with_defaults(), dict[str, dict[str, Any]]()
        for place in places:
            section, _, key = place.partition(".")
            section_values = dict.fromkeys(vars(getattr(self, section))) | all_values[section]
            selected_values = {key: section_values[key]} if key else section_values
            selection[section] = selection.get(section, {}) | selected_values
        return selection

    @classmethod
    def of_selection(cls, selection: Mapping[str, Mapping[str, Any]]) -> Self:
        """Build a `Method` that has only the settings that `select` returned.

        A job that reads any other setting then fails. Otherwise it would take a default that the
        study may have changed, and it would not be rerun when that setting changed.
        """
        method = cls.model_validate(selection)
        for name, section in list(method):
            for key in vars(section).keys() - selection.get(name, {}).keys():
                delattr(section, key)
        return method
