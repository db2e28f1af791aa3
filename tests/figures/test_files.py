"""A figure's three files."""

import numpy as np
import pypdfium2
from PIL import Image

from swellsite.figures.files import save, titled
from swellsite.store import png
from swellsite.store.names import web_copy
from swellsite.store.provenance import SYNTHETIC, Provenance


def test_the_pictures_show_the_pdf_whose_text_has_common_and_rare_letters(tmp_path):
    title = "Tías ≥ 2 m, Κρήτη, Łeba"
    figure = titled(title, 4, 2, layout="none")
    figure.add_axes((0, 0.3, 0.5, 0.3), xticks=[], yticks=[], facecolor="#ff8000")
    save(figure, path := str(tmp_path / "a.png"), Provenance(notes=[title], synthetic=True))

    text = pypdfium2.PdfDocument(tmp_path / "a.pdf")[0].get_textpage().get_text_bounded()
    assert title in text
    assert SYNTHETIC[20:40] in text
    with Image.open(path) as picture, Image.open(web_copy(path)) as copy:
        np.testing.assert_allclose([picture.size, copy.size], [(480, 240)] * 2, atol=1)
        assert [picture.getpixel((x, 130)) for x in (120, 360)] == [(255, 128, 0), (255,) * 3]
    assert Provenance.from_attributes(png.attributes(path), path).notes == [title]
