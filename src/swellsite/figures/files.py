"""Create and save figures, with their titles, provenance and a warning on synthetic waves."""

from contextlib import closing
from pathlib import Path
from typing import Any

import pypdfium2
from matplotlib import rcParams
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from swellsite.core.atomic import atomic
from swellsite.figures.colours import RED
from swellsite.store.names import web_copy
from swellsite.store.provenance import SYNTHETIC, Provenance

rcParams["text.parse_math"] = False  # A user's name that contains a $ stays plain text.
# Use TrueType fonts, since journals refuse Type 3. Each font face is slow to embed, so the figures
# use no bold.
rcParams["pdf.fonttype"] = 42
rcParams["axes.titley"] = 1  # Placing titles automatically takes a fifth of the drawing time.
rcParams["text.hinting"] = "no_hinting"  # The layout then measures text as it is in the PDF.
_DPI, _WEB_WIDTH = 120, 1400


def titled(title: str, width: float, height: float, layout: str = "constrained") -> Figure:
    """Return an empty figure with a title. `width` and `height` are in inches."""
    figure = Figure(figsize=(width, height), layout=layout)  # type: ignore[arg-type]
    figure.suptitle(
        title,
        fontsize=15,
        **{"y": 1 - 0.12 / height} if layout == "none" else {},
    )
    return figure


def margins(figure: Figure, right_inches: float, left_inches: float = 0.8) -> dict[str, Any]:
    """Return fixed margins for `subplots_adjust` or a grid, as fractions of the figure's size.

    They are fixed because fitting a layout to many labels takes as long as drawing the labels.
    """
    width, height = figure.get_size_inches()
    return {
        "left": left_inches / width,
        "right": 1 - right_inches / width,
        "bottom": 0.85 / height,
        "top": 1 - 0.9 / height,
    }


def placeholder(title: str) -> Figure:
    """Return a small figure that says there is nothing to show, for an empty result."""
    figure = titled(title, 8, 1.5)
    figure.text(0.5, 0.45, "Nothing to show: see the atlas's notes.", ha="center")
    return figure


def save(figure: Figure, path: str, provenance: Provenance, crop: bool = False) -> None:
    """Write a figure as a PNG at `path`, as a PDF beside it, and as a WebP copy for the atlas.

    All three carry a warning if the waves are synthetic. With `crop`, the page is fitted to what is
    drawn. The PNG and the WebP are made from the PDF, which is several times quicker than drawing
    them anew.
    """
    if provenance.synthetic:
        figure.supxlabel(SYNTHETIC, color=RED, fontsize=12)
    attributes, png_metadata = provenance.attributes(), PngInfo()
    for name, text in attributes.items():
        png_metadata.add_text(name, text)
    pdf_metadata = {"Title": figure.get_suptitle(), "Subject": attributes.get("comment", "")}
    pdf_metadata |= {"Creator": f"Swellsite {attributes['swellsite_version']}"}
    renderer = _lay_out(figure)
    box = figure.get_tightbbox(renderer).padded(0.1) if crop else None
    with (
        atomic(path) as png,
        atomic(Path(path).with_suffix(".pdf")) as pdf,
        atomic(web_copy(path)) as web,
    ):
        figure.savefig(
            pdf, dpi=_DPI, bbox_inches=box, metadata=pdf_metadata | {"CreationDate": None}
        )
        with closing(pypdfium2.PdfDocument(pdf)) as document:
            picture = document[0].render(_DPI / 72, rev_byteorder=True).to_pil().convert("RGB")
        picture.save(png, pnginfo=png_metadata, dpi=(_DPI, _DPI), compress_level=3)
        picture.thumbnail((_WEB_WIDTH, 16_000), Image.Resampling.BICUBIC)
        picture.save(web, "WEBP", quality=70, method=1)


def _lay_out(figure: Figure) -> RendererBase:
    """Set the final positions of the panels, and return the renderer that measured them.

    Otherwise saving would find the positions by drawing everything once more.
    """
    figure.set_dpi(_DPI)
    renderer = FigureCanvasAgg(figure).get_renderer()
    for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)):
        if not axis.get_label_text():  # Placing an empty label would measure every tick.
            axis.set_label_coords(0, 0)
    if (engine := figure.get_layout_engine()) and figure.axes:
        engine.execute(figure)
    figure.set_layout_engine(None)
    for axes in figure.axes:  # A legend that was left out of the layout must still be shown.
        if legend := axes.get_legend():
            legend.set_in_layout(True)
    return renderer
