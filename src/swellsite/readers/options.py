"""The settings that say how an input file is read. The sections of a study inherit from these."""

from typing import Annotated, Literal

from pydantic import Field

from swellsite.core.settings import Bounds, Number, Positive, Settings, Text, Texts, Whole, must_be
from swellsite.readers.text.zones import is_zone


class TableFormat(Settings):
    """The settings that say how a text file or a workbook is divided into cells."""

    separator: Literal[",", ";", "tab", "space", "|"] | None = Field(
        default=None,
        description="The separator between the columns of a text table. If omitted, it is detected "
        "from the file.",
    )
    decimal: Literal[".", ","] | None = Field(
        default=None,
        description="The decimal mark of the numbers in a table. Give it where the file leaves it "
        "in doubt.",
    )
    encoding: Text | None = Field(
        default=None,
        description="The character encoding of a text file, such as `cp1250`. If omitted, the file "
        "is read as Unicode, or else as Windows-1252.",
    )
    sheet: Text | None = Field(
        default=None,
        description="The name of the sheet to read, if the file is a workbook with several.",
    )


class TimedTable(TableFormat):
    """The settings that say how a table is read, including its dates and times."""

    date_order: Literal["day_first", "month_first", "year_first"] | None = Field(
        default=None,
        description="The order of day, month and year in a table's dates. Give it where the file "
        "leaves dates such as 01/02/2024 in doubt.",
    )
    utc_offset_h: Number = Field(
        default=0,
        ge=-14,
        le=14,
        description="The number of hours by which a table's times are ahead of UTC. It overrides a "
        "zone in a heading or in a column, but not one within a time, such as `12:00+01:00`.",
    )
    time_zone: Annotated[Text, must_be("a zone such as Europe/Lisbon", is_zone)] | None = Field(
        default=None,
        description="The time zone of a table's times, such as `Atlantic/Canary`. Give it in place "
        "of `utc_offset_h` if the times follow daylight saving.",
    )


class TableOptions(TimedTable):
    """All the settings that the reader of tables takes.

    `columns` maps each quantity to the heading that the study states for it.
    """

    columns: dict[str, str] = Field(default={})
    # The study's key for `columns`, for messages. It is empty if the study has no such key.
    columns_key: str = "columns"


class Variables(Settings):
    """The names of a wave file's variables or columns. Give only those that are not recognised."""

    hs: Text | None = Field(
        default=None, description="The file's name for the significant wave height (Hs)."
    )
    te: Text | None = Field(default=None, description="The file's name for the energy period (Te).")
    tp: Text | None = Field(default=None, description="The file's name for the peak period (Tp).")
    fp: Text | None = Field(default=None, description="The file's name for the peak frequency.")
    mean_period: Text | None = Field(
        default=None, description="The file's name for a mean wave period, such as Tm01 or Tm02."
    )
    direction: Text | None = Field(
        default=None, description="The file's name for the peak wave direction."
    )
    mean_direction: Text | None = Field(
        default=None, description="The file's name for the mean wave direction."
    )
    hmax: Text | None = Field(
        default=None, description="The file's name for the height of the largest individual wave."
    )
    spread: Text | None = Field(
        default=None,
        description="The file's name for the directional spread, given as a standard deviation.",
    )
    ice: Text | None = Field(
        default=None,
        description="The file's name for the sea ice cover. Sea states under more than 30 % of ice "
        "count as missing.",
    )
    depth: Text | None = Field(
        default=None, description="The file's name for the water depth of the wave model."
    )
    time: Text | None = Field(
        default=None, description="The file's name for the time of each sea state."
    )
    lon: Text | None = Field(default=None, description="The file's name for the longitude.")
    lat: Text | None = Field(default=None, description="The file's name for the latitude.")
    flag: Text | None = Field(
        default=None, description="The file's name for the quality flag of each sea state."
    )
    station: Text | None = Field(
        default=None,
        description="The file's name for the column that says which station each row belongs to.",
    )


Quantity = Literal[
    "hs", "te", "tp", "fp", "mean_period", "direction", "mean_direction", "hmax", "spread", "ice"
]


class WaveReading(TimedTable):
    """The settings that say how the variables of a wave file are interpreted."""

    variables: Variables = Variables()
    units: dict[Quantity, Text] = Field(
        default={},
        description="The units of wave variables, such as `{hs: cm}`. Give one where the file "
        "states no unit or a wrong one.",
    )
    missing: list[Number] = Field(
        default=[],
        description="Numbers that stand for a missing value in this file, besides those that are "
        "recognised.",
    )
    bad_flags: list[Text] | None = Field(
        default=None,
        description="The values of the quality flag for which a sea state is rejected. If omitted, "
        "they are those that the file or its provider defines, or else 3, 4 and 9.",
    )
    station: Text | None = Field(
        default=None,
        description="The name of the station to read from a table that holds several. If omitted, "
        "every station is read.",
    )
    select: dict[str, Annotated[Whole, Field(ge=0)]] = Field(
        default={},
        description="The index to read, counted from 0, along each extra dimension of a wave file. "
        "For example, `{member: 0}` takes the first member of an ensemble.",
    )
    direction_convention: Literal["from", "to", "cartesian"] | None = Field(
        default=None,
        description="The convention of the file's wave directions. `from` and `to` are where waves "
        "come from or go to, clockwise from north. `cartesian` is where they go to, anticlockwise "
        "from east. If omitted, it is what the file states, or else `from`.",
    )
    te_over_mean_period: Positive | None = Field(
        default=None,
        le=3,
        description="The ratio of the energy period (Te) to the file's mean period. It is required "
        "for a record that has no other period.",
    )


class WaveOptions(WaveReading):
    """All the settings that the reader of wave files takes."""

    bbox: Bounds | None = Field(
        default=None,
        description="The box within which wave data are read or downloaded, as west, south, east, "
        "north in degrees.",
    )


class WavePart(WaveOptions):
    """The files of one year of a grid or of one station, with the settings for reading them."""

    paths: list[str] = Field(default=[])
    lone_step_h: float = 1  # The time step to assume if the year has only one sea state.
    # A station's position in degrees, which picks its cell if its files have several.
    lon: float | None = None
    lat: float | None = None


class LayerOptions(Settings):
    """The settings that say which features of a vector file are read, and in which CRS."""

    layer: Text | None = Field(
        default=None, description="The name of the layer to read, if the vector file has several."
    )
    where: Text | None = Field(
        default=None,
        description="An SQL condition that selects which features are read, such as `species >= "
        "5`.",
    )
    member: Text | None = Field(
        default=None,
        description="The name of the file to read from a zip archive that holds several.",
    )
    crs: Text | None = Field(
        default=None,
        description="The file's coordinate reference system (CRS), such as `EPSG:32628`. Give it "
        "if the file states none or a wrong one.",
    )


class VectorFile(LayerOptions):
    """A vector file, with the settings for reading it."""

    path: Text = Field(
        description="The path of a vector file, in any format and coordinate reference system "
        "(CRS) that GDAL reads."
    )


class FeatureOptions(LayerOptions, TableFormat):
    """The settings for reading an area from a vector file, a table of points or a raster."""

    columns: dict[Literal["lon", "lat"], Text] = Field(
        default={},
        description="The headings of the longitude and latitude columns in a table of points. Give "
        "them if they are not recognised.",
    )
    threshold: Number | None = Field(
        default=None,
        description="The least value at which a pixel counts as part of the area, if the file is a "
        "raster.",
    )


class FeatureFile(FeatureOptions, VectorFile):
    """The local file of a restriction or an allowed area, with the settings for reading it."""


PlaceAmount = Literal["population", "demand_gwh", "energy_gwh", "capacity_mw"]
PlaceColumn = Literal[
    "name", "lon", "lat", "population", "demand_gwh", "energy_gwh", "capacity_mw", "capacity_factor"
]


class PlacesFile(VectorFile, TableFormat):
    """A table or vector file of places, such as towns, with the settings for reading it."""

    path: Text = Field(
        description="The path of the file of places: a CSV file, a workbook or a vector file."
    )
    columns: dict[PlaceColumn, Text] = Field(
        default={},
        description="The headings of the columns in the file of places, such as `{population: "
        "Inhabitants}`. Give only those that are not recognised.",
    )
    units: dict[PlaceAmount, Text] = Field(
        default={},
        description="The unit of each column whose unit the file of places does not state, such as "
        "`MWh`, `kW`, `people` or `thousands`.",
    )


class ProfileFile(TimedTable):
    """A demand profile, which is a time series of demand, with the settings for reading it."""

    path: Text = Field(
        description="The path of the demand profile: a CSV file or a workbook, with a time column "
        "and a `demand` column in MW."
    )
    columns: dict[Literal["time", "period", "demand"], Text] = Field(
        default={},
        description="The headings of the demand profile's columns. Give only those that are not "
        "recognised. `period` is a column that numbers the steps of each day.",
    )
    renewables: Texts | None = Field(
        default=None,
        description="The headings of the profile's columns that hold the output of existing "
        "renewables. If omitted, the column `renewables` is used, or else `wind`, `solar` and "
        "`pv`.",
    )
    unit: Literal["W", "kW", "MW", "GW", "Wh", "kWh", "MWh", "GWh"] | None = Field(
        default=None,
        description="The unit of the profile's demand, either as a power or as the energy in each "
        "time step. If omitted, it is the unit that the file states, or else MW.",
    )
    where: Text | None = Field(
        default=None,
        description="An SQL condition that selects which rows of the profile are read, such as "
        "`zone = 'North'`.",
    )
    time_label: Literal["start", "end"] | None = Field(
        default=None,
        description="Whether each time in the profile marks the start or the end of its step. If "
        "omitted, it is what the file shows, or else `start`.",
    )
    missing: list[Number] = Field(
        default=[],
        description="Numbers that stand for a missing value in this file, besides those that are "
        "recognised.",
    )


class GridOptions(Settings):
    """The settings that say how a bathymetry grid of heights or depths is interpreted."""

    variable: Text | None = Field(
        default=None,
        description="The name of the NetCDF variable that holds the bathymetry. Give it if it is "
        "not recognised.",
    )
    positive: Literal["up", "down"] | None = Field(
        default=None,
        description="The direction in which the bathymetry's values grow: `up` for heights, and "
        "`down` for depths. Give it where the file leaves it in doubt.",
    )
    unit: Literal["m", "ft", "fathom", "dm", "cm", "km"] | None = Field(
        default=None,
        description="The unit of the bathymetry's heights or depths. If omitted, it is the unit "
        "that the file states, or else metres.",
    )
    crs: Text | None = Field(
        default=None,
        description="The file's coordinate reference system (CRS), such as `EPSG:32628`. Give it "
        "if the file states none or a wrong one.",
    )


class MatrixOptions(TableFormat):
    """The settings that say how a converter's power matrix is interpreted."""

    period: Literal["te", "tp"] | None = Field(
        default=None,
        description="The wave period on the power matrix's axis: `te` for the energy period, or "
        "`tp` for the peak period.",
    )
    unit: Literal["W", "kW", "MW", "share", "percent"] | None = Field(
        default=None,
        description="The unit of the values in the power matrix. `share` and `percent` are "
        "relative to the rated power. If omitted, it is the unit that fits the rated power.",
    )
    device: Text | None = Field(
        default=None,
        description="The name of the converter to read, if the file is a library of the System "
        "Advisor Model (SAM) that holds several.",
    )
    rows: Literal["hs", "period"] | None = Field(
        default=None,
        description="The quantity that runs down the first column of the power matrix. Give it "
        "where the file leaves it in doubt.",
    )
