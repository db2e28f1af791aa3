"""`method.cost`."""

from pydantic import Field

from swellsite.core.settings import Count, Settings, Share, Text, ZeroOrMore


class Cost(Settings):
    """Costs, all in one currency. The defaults are generic."""

    currency: Text = Field(default="EUR", description="Its name, for labels. Nothing is converted.")
    capital_per_kw: ZeroOrMore = Field(
        default=6400,
        description="Of a device, for each kW of its nominal rating. The default is the middle of"
        " the Danish Energy Agency's 3,800 to 9,000 for 2020.",
    )
    operating_per_mwh: ZeroOrMore = Field(
        default=15,
        description="For each MWh delivered. The default is the Danish Energy Agency's for 2020.",
    )
    operating_per_kw_year: ZeroOrMore = Field(
        default=0, description="Each year, for each kW of nominal rating."
    )
    generator_share: ZeroOrMore = Field(
        default=0,
        le=1,
        description="The share of a device's capital that shrinks with its generator.",
    )
    cable_per_m: ZeroOrMore = Field(
        default=146.53,
        description="For each metre of export cable. The default is NREL's 162.81 USD, at an "
        "assumed 0.9 EUR to the dollar.",
    )
    cable_per_m_mw: ZeroOrMore = Field(
        default=3.96,
        description="And for each metre and MW. The default is NREL's 4.40 USD, at the same rate.",
    )
    availability: Share = Field(
        default=0.95,
        description="The share of energy left by downtime. The default is that of the US DOE's "
        "Reference Model 3.",
    )
    transmission: Share = Field(
        default=0.98,
        description="The share of energy left by the cable. The default is that of the US DOE's "
        "Reference Model 3.",
    )
    fixed_charge_rate: Share = Field(
        default=0.113,
        description="The share of capital charged each year, in the LCoE. The default is that of "
        "the US DOE's Reference Model 3.",
    )
    price_per_kwh: ZeroOrMore = Field(
        default=0.2, description="What energy sells for, in the NPV. The default is an assumption."
    )
    discount_rate: ZeroOrMore = Field(
        default=0.07, le=1, description="A year, in the NPV. The default is an assumption."
    )
    lifetime_years: Count = Field(
        default=20, le=200, description="In the NPV. The default is an assumption."
    )
