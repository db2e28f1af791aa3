"""The colours of the figures and of the atlas's map."""

BLUE, ORANGE, RED = "#0077bb", "#ee7733", "#b3261e"
SEA, LAND, INK = "#f2f7fa", "#dcd8cf", "#333333"
# These are Paul Tol's colours, which colour-blind readers can tell apart.
COLOURS = (
    "#332288", "#88ccee", "#117733", "#ee7733", "#ddcc77", "#882255",
    "#44aa99", "#cc6677", "#aa4499", "#999933", "#0077bb", "#000000",
)  # fmt: skip


def scale_of(indicator: str) -> str:
    """Return the name of the Matplotlib colour map in which an indicator is drawn."""
    if "direction" in indicator:
        return "twilight"
    return "cividis" if indicator == "potential" else "viridis"
