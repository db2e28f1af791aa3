"""The section `method.classes` of a study."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from swellsite.core.settings import ASCENDING, DESCENDING, Count, Edges, Positive, Settings, Share


class ClassEdges(Settings):
    """The edges that divide each indicator into classes, from the worst class to the best.

    A value beyond the first or last edge takes the class at that end. The defaults are those of
    Choupin et al. 2022, Table B.1, option 1-b.
    """

    wedi: Edges = Field(
        default=[0.011, 0.018, 0.026, 0.033, 0.04, 0.047, 0.054, 0.061, 0.069, 0.076, 0.083],
        description="The class edges of `wedi`, which is the annual mean wave power divided by the "
        "largest.",
    )
    wapedi: Edges = Field(
        default=[0.27, 0.3, 0.33, 0.36, 0.39, 0.42, 0.45, 0.48, 0.51, 0.54, 0.57],
        description="The class edges of `wapedi`, which is the mean peak period divided by the "
        "largest.",
    )
    rp: Edges = Field(
        default=[0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1],
        description="The class edges of `rp`, which is the steadiness of the wave direction, from "
        "0 to 1.",
    )
    availability: Edges = Field(
        default=[0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1],
        description="The class edges of `availability`, which is the share of time with Hs in the "
        "operating range.",
    )
    sip: Edges = Field(
        default=[0.03, 0.11, 0.18, 0.25, 0.33, 0.4, 0.47, 0.55, 0.62, 0.69, 0.77],
        description="The class edges of `sip`, the sustainability index, which is high for strong "
        "and steady wave power.",
    )
    hs100: Edges = Field(
        default=[11, 10.2, 9.4, 8.6, 7.8, 7, 6.2, 5.4, 4.6, 3.8, 3],
        description="The class edges of `hs100`, which is the Hs with a return period of 100 "
        "years, in metres.",
    )
    nww: Edges = Field(
        default=[0, 5, 10, 12, 15, 18, 20, 22, 25, 28, 30],
        description="The class edges of `nww`, which is the number of weather windows per year.",
    )
    lww: Edges = Field(
        default=[0, 3, 5, 10, 14, 30, 60, 90, 110, 150, 180],
        description="The class edges of `lww`, which is the mean length of a weather window, in "
        "days.",
    )
    wwp: Edges = Field(
        default=[365, 274, 180, 120, 60, 30, 20, 15, 10, 5, 0],
        description="The class edges of `wwp`, which is the mean wait between weather windows, in "
        "days.",
    )


class WindowClasses(Settings):
    """The table that gives a place one class, `windows`, for its weather windows.

    The number of windows per year (`nww`) picks the row, and the mean wait between them (`wwp`)
    picks the column. The default is Table B.2 of Choupin et al. 2022.
    """

    nww_edges: Annotated[list[Positive], ASCENDING] = Field(
        default=[10, 15, 20],
        description="The numbers of weather windows per year (`nww`) that separate the rows of the "
        "table of window classes, in ascending order.",
    )
    wwp_edges: Annotated[list[Positive], DESCENDING] = Field(
        default=[274, 180, 60, 30, 14],
        description="The mean waits between weather windows (`wwp`) that separate the columns of "
        "the table of window classes, in days and in descending order.",
    )
    classes: list[list[Count]] = Field(
        default=[[1, 2, 2, 2, 2, 2], [1, 3, 4, 6, 6, 6], [1, 3, 5, 7, 8, 8], [1, 3, 5, 7, 9, 10]],
        description="The entries of the table of window classes, row by row. Rows run from few "
        "weather windows to many, and columns from long waits to short. A higher class is better.",
    )

    @model_validator(mode="after")
    def _require_full_table(self) -> Self:
        """Refuse a table of classes whose shape does not match its row and column edges."""
        rows, columns = len(self.nww_edges) + 1, len(self.wwp_edges) + 1
        if [len(row) for row in self.classes] != [columns] * rows:
            raise ValueError(f"{{place}}.classes must have {rows} rows of {columns}.")
        return self


class Classes(Settings):
    """How the indicators are divided into classes, and combined into a place's potential."""

    combination: Literal["weighted", "sum", "sum_1c", "no_windows", "quotient"] = Field(
        default="weighted",
        description="The way in which the indicators are combined into a place's `potential`. Each "
        "choice selects the indicator `potential_<choice>`.",
    )
    scale: Literal["fixed", "domain"] = Field(
        default="fixed",
        description="How the class edges are set. `fixed` uses `edges`, whose defaults were fitted "
        "to the Canary Islands. `domain` divides each indicator's range in this study into equal "
        "steps.",
    )
    edges: ClassEdges = ClassEdges()
    windows: WindowClasses = WindowClasses()
    lww_scores_1c: list[Count] = Field(
        default=[6, 9, 10, 8, 7, 5, 4, 3, 2, 1],
        description="The score of each class of weather-window length (`lww`), from the first "
        "class to the last, in `potential_sum_1c`. That is option 1-c of Choupin et al. 2022, in "
        "which very long windows score low.",
    )
    sheltered_days: Positive = Field(
        default=60,
        description="A cell or site counts as sheltered when the mean length of its weather "
        "windows (`lww`) exceeds this number of days. A sheltered place is never a sweetspot.",
    )
    sweetspot_share: Share = Field(
        default=0.1,
        description="The share of the cells, or of the sites, that are marked as sweetspots. They "
        "are those with the highest potential.",
    )

    @model_validator(mode="after")
    def _require_score_for_each_lww_class(self) -> Self:
        if len(self.lww_scores_1c) != len(self.edges.lww) - 1:
            raise ValueError("{place}.lww_scores_1c must have a score for each class of edges.lww.")
        return self
