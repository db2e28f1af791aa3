"""`method.classes`."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from swellsite.core.settings import ASCENDING, DESCENDING, Count, Edges, Positive, Settings, Share


class ClassEdges(Settings):
    """From the worst class to the best. Values beyond the ends take the end class.

    The defaults are those of Choupin et al. 2022, Table B.1, option 1-b.
    """

    wedi: Edges = Field(
        default=[0.011, 0.018, 0.026, 0.033, 0.04, 0.047, 0.054, 0.061, 0.069, 0.076, 0.083],
        description="Edges of `wedi`.",
    )
    wapedi: Edges = Field(
        default=[0.27, 0.3, 0.33, 0.36, 0.39, 0.42, 0.45, 0.48, 0.51, 0.54, 0.57],
        description="Edges of `wapedi`.",
    )
    rp: Edges = Field(
        default=[0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1], description="Edges of `rp`."
    )
    availability: Edges = Field(
        default=[0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1],
        description="Edges of `availability`.",
    )
    sip: Edges = Field(
        default=[0.03, 0.11, 0.18, 0.25, 0.33, 0.4, 0.47, 0.55, 0.62, 0.69, 0.77],
        description="Edges of `sip`.",
    )
    hs100: Edges = Field(
        default=[11, 10.2, 9.4, 8.6, 7.8, 7, 6.2, 5.4, 4.6, 3.8, 3], description="Edges of `hs100`."
    )
    nww: Edges = Field(
        default=[0, 5, 10, 12, 15, 18, 20, 22, 25, 28, 30], description="Edges of `nww`."
    )
    lww: Edges = Field(
        default=[0, 3, 5, 10, 14, 30, 60, 90, 110, 150, 180], description="Edges of `lww`."
    )
    wwp: Edges = Field(
        default=[365, 274, 180, 120, 60, 30, 20, 15, 10, 5, 0], description="Edges of `wwp`."
    )


class WindowClasses(Settings):
    """The table that merges `nww` and `wwp` into the class `windows`.

    The default is Table B.2 of Choupin et al. 2022.
    """

    nww_edges: Annotated[list[Positive], ASCENDING] = Field(
        default=[10, 15, 20], description="Between its rows."
    )
    wwp_edges: Annotated[list[Positive], DESCENDING] = Field(
        default=[274, 180, 60, 30, 14], description="Between its columns."
    )
    classes: list[list[Count]] = Field(
        default=[[1, 2, 2, 2, 2, 2], [1, 3, 4, 6, 6, 6], [1, 3, 5, 7, 8, 8], [1, 3, 5, 7, 9, 10]],
        description="Its classes, row by row.",
    )

    @model_validator(mode="after")
    def _fills_the_table(self) -> Self:
        rows, columns = len(self.nww_edges) + 1, len(self.wwp_edges) + 1
        if [len(row) for row in self.classes] != [columns] * rows:
            raise ValueError(f"{{place}}.classes must have {rows} rows of {columns}.")
        return self


class Classes(Settings):
    """From indicators to classes."""

    combination: Literal["weighted", "sum", "sum_1c", "no_windows", "quotient"] = Field(
        default="weighted", description="Which of the `potential_*` serves as the `potential`."
    )
    scale: Literal["fixed", "domain"] = Field(
        default="fixed",
        description="`fixed` uses `edges`, which were fitted to the Canary Islands. `domain` "
        "takes equal steps over the study's own range.",
    )
    edges: ClassEdges = ClassEdges()
    windows: WindowClasses = WindowClasses()
    lww_scores_1c: list[Count] = Field(
        default=[6, 9, 10, 8, 7, 5, 4, 3, 2, 1],
        description="What each class of `lww` scores in option 1-c.",
    )
    sheltered_days: Positive = Field(
        default=60, description="A cell is sheltered when `lww` exceeds this."
    )
    sweetspot_share: Share = Field(
        default=0.1,
        description="Sweetspots are this top share of the cells, or of the sites, by potential.",
    )

    @model_validator(mode="after")
    def _scores_every_class(self) -> Self:
        if len(self.lww_scores_1c) != len(self.edges.lww) - 1:
            raise ValueError("{place}.lww_scores_1c must have a score for each class of edges.lww.")
        return self
