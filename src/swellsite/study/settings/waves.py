"""The sections `waves` and `buoys` of a study."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from swellsite.core import limits
from swellsite.core.settings import (
    AS_NUMBER,
    Count,
    Flag,
    Number,
    Paths,
    Positive,
    Settings,
    Text,
    ZeroOrMore,
    must_be,
)
from swellsite.readers.options import WaveOptions, WavePart, WaveReading

SERVICES = ("copernicus", "era5")
# These keys of `waves` may be given only with the sources that are listed for them.
_SOURCES_BY_KEY = dict.fromkeys(["paths", "stations"], ("files",)) | {
    "product": ("copernicus",),
    "static_dataset": ("copernicus",),
    "static_part": ("copernicus",),
    "dataset": SERVICES,
    "step_h": ("era5",),
}


class Station(WaveReading):
    """A record of the waves at one point, such as a buoy or a point of a hindcast."""

    NEEDS: ClassVar = {"lon": "lat", "lat": "lon"}

    name: Text = Field(description="The name of the station or buoy in the results.")
    paths: Paths = Field(
        description="The files that hold the station's wave record, as paths or glob patterns."
    )
    lon: Number | None = Field(
        default=None,
        ge=-180,
        le=360,
        description="The station's longitude, in degrees east. If omitted, it is read from the "
        "files.",
    )
    lat: Number | None = Field(
        default=None,
        ge=-90,
        le=90,
        description="The station's latitude, in degrees north. If omitted, it is read from the "
        "files.",
    )
    depth_m: Positive | None = Field(
        default=None,
        description="The water depth at the station, in metres. If omitted, it is read from the "
        "files, or else from the bathymetry.",
    )
    distance_km: ZeroOrMore | None = Field(
        default=None,
        description="The distance from the station to the coast, in km, for the location "
        "suitability index (`wls`). If omitted, it is measured to `land`.",
    )


def require_distinct(stations: list[Station], place: str) -> None:
    """Refuse two stations with the same name. `place` is the list's key, for the message."""
    names = [station.name for station in stations]
    for name in names:
        if names.count(name) > 1:
            raise ValueError(f"{place} has two named {name}. Rename one, or join their paths.")


Years = Annotated[
    list[Annotated[Count, Field(le=9999)]],
    Field(min_length=2, max_length=2),
    must_be("the first, then the last", lambda years: years == sorted(years)),
]


class Waves(WaveOptions):
    """The wave data: where the record of sea states comes from, and how it is read."""

    source: Literal["demo", "files", "copernicus", "era5"] = Field(
        description="The source of the wave data. `files` reads `paths` or `stations`. "
        "`copernicus` and `era5` download the box `bbox` for `years`. `demo` generates synthetic "
        "waves round the Canary Islands."
    )
    paths: Paths | None = Field(
        default=None, description="The wave files to read, as paths or glob patterns, in any order."
    )
    stations: Annotated[list[Station], Field(min_length=1)] | None = Field(
        default=None,
        description="Wave records at single points, to be read in place of `paths`. Each station "
        "may have its own settings for reading its files.",
    )
    product: Literal["ibi", "global"] = Field(
        default="ibi",
        description="The Copernicus Marine hindcast to download: the Iberia-Biscay-Ireland one, or "
        "the global one.",
    )
    dataset: Text | None = Field(
        default=None,
        description="The id of the dataset to download from Copernicus Marine or ERA5, in place of "
        "the usual one. ERA5 also has `reanalysis-era5-single-levels-timeseries`, which is quicker "
        "for a small box.",
    )
    static_dataset: Text | None = Field(
        default=None,
        description="The id of the Copernicus Marine dataset that holds the wave model's depth. If "
        "omitted, it is derived from the id of the wave dataset.",
    )
    static_part: Text | None = Field(
        default=None,
        description="The part of Copernicus Marine's depth dataset (`static_dataset`) to download, "
        "if that dataset has several parts.",
    )
    step_h: Annotated[Literal[1, 3, 6], AS_NUMBER] = Field(
        default=1, description="The time step at which ERA5's waves are downloaded, in hours."
    )
    years: Years | None = Field(
        default=None,
        description="The first and last year of wave data to use. If omitted, all the years in the "
        "files are used.",
    )
    synthetic: Flag = Field(
        default=False,
        description="Whether the waves are made up, so that every result is marked as a "
        "demonstration. The `demo` source is always marked so.",
    )

    @model_validator(mode="after")
    def _check_keys_against_source(self) -> Self:
        """Refuse keys that do not suit the source, too many years, and repeated station names."""
        if self.source == "files" and not (self.paths or self.stations):
            raise ValueError(
                "waves.paths is missing. The source `files` needs it, or waves.stations."
            )
        if self.paths and self.stations:
            raise ValueError(
                "waves has both paths and stations. Run the grid and the stations as two studies."
            )
        for key, sources in _SOURCES_BY_KEY.items():
            if key in self.model_fields_set and self.source not in sources:
                raise ValueError(
                    f"waves.{key} needs waves.source to be {' or '.join(sources)}, "
                    f"not {self.source}."
                )
        for key, value in (("bbox", self.bbox), ("years", self.years)):
            if self.source in SERVICES and not value:
                raise ValueError(f"waves.{key} is missing. The source `{self.source}` needs it.")
        first, last = self.years or (0, 0)
        limits.within("years of a wave record", last - first, "waves.years", "Fix it.")
        require_distinct(self.stations or [], "waves.stations")
        return self


class BuoyPosition(Settings):
    """The name of a buoy, and its position in degrees."""

    name: str
    lon: float
    lat: float


class Buoy(BuoyPosition):
    """A buoy as it is passed to a job: its position, its depth and the files of each year."""

    number: int  # The buoy's index among the study's buoys, from 0.
    depth_m: float | None
    years: dict[str, WavePart]
