"""The figures' font: Matplotlib's own, with its commonest letters in a small file of their own.

Each PDF embeds the letters that it uses, and cutting them out of the whole font takes as long as
drawing a figure. Other letters still come from the whole font.
"""

from contextlib import suppress
from pathlib import Path

import matplotlib as mpl
from fontTools import subset
from matplotlib.font_manager import FontEntry, FontProperties, fontManager

from swellsite.core.atomic import atomic

_WHOLE, _COMMON = "DejaVu Sans", "DejaVu Sans Common"
_LETTERS = [*range(0x20, 0x7F), *range(0xA0, 0x100), *map(ord, "\N{MINUS SIGN}\N{EN DASH}≤≥")]


def use_common_letters() -> None:
    """Unless the user has chosen another font, or Matplotlib's cache cannot be written."""
    whole = Path(fontManager.findfont(FontProperties()))
    common = Path(mpl.get_cachedir(), f"swellsite-letters-{mpl.__version__}.ttf")
    if whole.name == "DejaVuSans.ttf":
        with suppress(OSError):
            if not common.exists():
                _cut(whole, common)
            fontManager.ttflist.append(
                FontEntry(str(common), name=_COMMON, weight=400, size="scalable")
            )
            mpl.rcParams["font.family"] = [_COMMON, _WHOLE]


def _cut(whole: Path, common: Path) -> None:
    options = subset.Options(hinting=False, legacy_kern=True, glyph_names=True, name_IDs=[1, 2, 6])
    options.drop_tables += ["FFTM", "GDEF", "GPOS", "GSUB", "MATH"]
    with subset.load_font(whole, options) as font, atomic(common) as scratch:
        subsetter = subset.Subsetter(options)
        subsetter.populate(unicodes=_LETTERS)
        subsetter.subset(font)
        font.save(scratch)
