"""What all figures share: their colours, and the marks on doubtful input."""

from matplotlib import rcParams
from matplotlib.figure import Figure

from swellsite.store.atomic import atomic
from swellsite.store.provenance import SYNTHETIC, Provenance

rcParams["text.parse_math"] = False  # a user's name with a $ in it stays text

BLUE, ORANGE, RED = "#0077bb", "#ee7733", "#b3261e"
# Paul Tol's, which colour-blind readers can tell apart.
COLOURS = (
    "#332288", "#88ccee", "#117733", "#ee7733", "#ddcc77", "#882255",
    "#44aa99", "#cc6677", "#aa4499", "#999933", "#0077bb", "#000000",
)  # fmt: skip


def titled(title: str, width: float, height: float, layout: str = "constrained") -> Figure:
    """An empty figure of so many inches."""
    figure = Figure(figsize=(width, height), layout=layout)  # type: ignore[arg-type]
    figure.suptitle(
        title,
        fontsize=14,
        fontweight="bold",
        **{"y": 1 - 0.12 / height} if layout == "none" else {},
    )
    return figure


def placeholder(title: str) -> Figure:
    """For a result with nothing in it."""
    figure = titled(title, 8, 1.5)
    figure.text(0.5, 0.45, "Nothing to show: see the atlas's notes.", ha="center")
    return figure


def save(figure: Figure, path: str, provenance: Provenance, crop: bool = False) -> None:
    """Write a PNG, marked in the picture and in its metadata if the waves are synthetic."""
    if provenance.synthetic:
        figure.supxlabel(SYNTHETIC, color=RED, fontsize=11, fontweight="bold")
    with atomic(path) as scratch:
        figure.savefig(
            scratch,
            dpi=120,
            bbox_inches="tight" if crop else None,
            metadata=provenance.attributes(),
        )
