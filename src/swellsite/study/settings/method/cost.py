"""The section `method.cost` of a study."""

from typing import Self

from pydantic import Field, model_validator

from swellsite.core.settings import Count, Flag, Positive, Settings, Share, Text, ZeroOrMore

# If either of these operating costs is given, `operating_share` defaults to 0.
OTHER_OPERATING = {"operating_per_mwh", "operating_per_kw_year"}


class Cost(Settings):
    """The costs, losses and financial assumptions, with all money in one currency.

    The defaults are generic, and in euros.
    """

    currency: Text = Field(
        default="EUR",
        description="The name of the currency in which the study's costs are given. Changing it "
        "does not convert the amounts in this section.",
    )
    exchange_rates: dict[Text, Positive] = Field(
        default={"USD": 0.9},
        description="The value of one unit of each other currency, in the study's currency. The "
        "rates convert the costs of device files that name their own currency. The default is an "
        "assumption.",
    )
    capital_per_kw: ZeroOrMore = Field(
        default=6400,
        description="The capital cost of a device, per kW of nominal rating. The default is the "
        "middle of the Danish Energy Agency's range for 2020, which is 3,800 to 9,000 EUR per kW.",
    )
    operating_share: ZeroOrMore = Field(
        default=0.024,
        le=1,
        description="The yearly operating cost of a farm, as a share of its capital cost. The "
        "default is that of the US DOE's Reference Model 3, or 0 where another operating cost is "
        "given.",
    )
    operating_per_mwh: ZeroOrMore = Field(
        default=0, description="The variable operating cost of a farm, per MWh delivered."
    )
    operating_per_kw_year: ZeroOrMore = Field(
        default=0,
        description="The fixed operating cost of a farm, per year and per kW of nominal rating.",
    )
    generator_share: ZeroOrMore = Field(
        default=0.11,
        le=1,
        description="The share of a device's capital cost that falls in proportion when it has a "
        "smaller generator. The default is the power take-off's share for 100 Reference Model 3 "
        "(RM3) devices, in NREL's System Advisor Model.",
    )
    mooring_share: ZeroOrMore = Field(
        default=0.13,
        le=1,
        description="The share of a device's capital cost that grows in proportion to the length "
        "of its mooring lines. The default is the moorings' share for 100 Reference Model 3 (RM3) "
        "devices, in NREL's System Advisor Model.",
    )
    mooring_depth_m: Positive = Field(
        default=70,
        description="The water depth at which a device costs exactly `capital_per_kw`, in metres. "
        "Its moorings cost more in deeper water, and less in shallower. The default is the middle "
        "of Reference Model 3's range of depths.",
    )
    cable_per_m: ZeroOrMore = Field(
        default=146.53,
        description="The capital cost of the export cable per metre, before `cable_per_m_mw` is "
        "added for its capacity. The default is NREL's 162.81 USD, at an assumed 0.9 EUR to the "
        "dollar.",
    )
    cable_per_m_mw: ZeroOrMore = Field(
        default=3.96,
        description="The further capital cost of the export cable, per metre and per MW of the "
        "farm's rating. The default is NREL's 4.40 USD, at an assumed 0.9 EUR to the dollar.",
    )
    availability: Share = Field(
        default=0.95,
        description="The share of a farm's energy that remains after downtime for faults and "
        "repairs. The default is that of the US DOE's Reference Model 3.",
    )
    downtime_by_weather: Flag = Field(
        default=True,
        description="Whether a farm's downtime grows where the sea is less often calm enough for "
        "repairs. If omitted, it does so unless `availability` is given.",
    )
    reference_accessibility: Share = Field(
        default=0.19,
        description="The accessibility at which a farm has exactly the stated `availability`. "
        "Accessibility is the share of time in which the sea is calm enough for repairs. The "
        "default is the share of time with Hs under 1.5 m at Reference Model 3's reference site.",
    )
    least_accessibility: Share = Field(
        default=0.05,
        description="The accessibility (the share of time that is calm enough for repairs) below "
        "which downtime grows no further, because an operator would hire larger vessels. The "
        "default is an assumption.",
    )
    transmission: Share = Field(
        default=0.98,
        description="The share of a farm's energy that remains after the losses in its export "
        "cable. The default is that of the US DOE's Reference Model 3.",
    )
    fixed_charge_rate: Share = Field(
        default=0.113,
        description="The share of the capital cost that is charged each year in the levelised cost "
        "of energy (LCoE). The default is that of the US DOE's Reference Model 3.",
    )
    price_per_kwh: ZeroOrMore = Field(
        default=0.2,
        description="The price at which energy is sold, per kWh. It is used for the net present "
        "value (NPV) and the break-even capital cost. The default is an assumption.",
    )
    discount_rate: ZeroOrMore = Field(
        default=0.07,
        le=1,
        description="The yearly discount rate for the net present value (NPV), as a fraction. The "
        "default is an assumption.",
    )
    lifetime_years: Count = Field(
        default=20,
        le=200,
        description="The lifetime of a farm, in years. It is used for the net present value (NPV) "
        "and for the P90 of the energy over the lifetime. The default is an assumption.",
    )

    @model_validator(mode="after")
    def _adjust_defaults_to_stated_values(self) -> Self:
        """Switch off the defaults that would add to, or alter, a value that the study states.

        A stated operating cost replaces the default `operating_share`, and a stated `availability`
        holds in any weather. Writing through `vars` leaves these keys marked as not stated.
        """
        stated_keys = self.model_fields_set
        if stated_keys & OTHER_OPERATING and "operating_share" not in stated_keys:
            vars(self)["operating_share"] = 0
        if "availability" in stated_keys and "downtime_by_weather" not in stated_keys:
            vars(self)["downtime_by_weather"] = False
        return self

    def worth_of(self, currency: str | None) -> float | None:
        """Return the value of one unit of `currency` in the study's currency.

        Return None if the rate is unknown. A `currency` of None stands for the study's currency.
        """
        if currency is None or _currency_code(currency) == _currency_code(self.currency):
            return 1
        return {_currency_code(name): rate for name, rate in self.exchange_rates.items()}.get(
            _currency_code(currency)
        )

    @property
    def is_in_euros(self) -> bool:
        """Return whether the study's currency is the euro, in which the default costs are given."""
        return _currency_code(self.currency) == "EUR"


def _currency_code(currency: str) -> str:
    """Return a currency's name in upper case, with a symbol such as `€` turned into its code."""
    name = currency.strip().upper()
    return {"$": "USD", "US$": "USD", "€": "EUR", "£": "GBP"}.get(name, name)
