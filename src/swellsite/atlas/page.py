"""Render the atlas as one HTML file that holds all of its pictures, map data and scripts."""

import re
from base64 import b64encode
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
from markupsafe import Markup

from swellsite.atlas.answer import OPTIMISED, remarks
from swellsite.atlas.map_layers import packed
from swellsite.core.titles import proper
from swellsite.core.version import __version__
from swellsite.store.names import web_copy
from swellsite.store.provenance import ESTIMATED, SYNTHETIC, Provenance

_PAGE_FILES = Path(__file__).with_name("page_files")


def render(contents: Mapping[str, Any], figures: list[str], provenance: Provenance) -> str:
    """Return the HTML of the atlas.

    `contents` holds the template's variables: the study's description, and its `answer`, `tables`
    and `map`. `figures` holds the paths of the PNG figures, whose smaller copies are embedded.
    """
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_PAGE_FILES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.globals |= {
        "embedded": _page_file_text,
        "exact": _unformatted_text,
        "remarks": remarks,
    }
    environment.filters |= {"proper": proper, "packed": lambda text: packed(text.encode())}
    return environment.get_template("page.html.jinja").render(
        **contents,
        figures={
            Path(path).stem: b64encode(web_copy(path).read_bytes()).decode() for path in figures
        },
        provenance=provenance,
        assumptions=list(_flattened_settings(provenance.settings.get("method", {}))),
        notes=list(dict.fromkeys(provenance.notes)),
        marks={"synthetic": SYNTHETIC, "estimated": ESTIMATED, "optimised": OPTIMISED},
        version=__version__,
    )


def _page_file_text(name: str) -> Markup:
    """Return the text of a file in `page_files`, without any link to a missing source map."""
    return Markup(re.sub("//# sourceMappingURL.*", "", (_PAGE_FILES / name).read_text("utf-8")))


def _unformatted_text(value: Any) -> str:
    """Return a table's value as text for sorting and export. A float keeps ten digits."""
    return "" if pd.isna(value) else f"{value:.10g}" if isinstance(value, float) else str(value)


def _flattened_settings(settings: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Yield the dotted name and the value of each setting in nested sections, in sorted order."""
    for key, value in sorted(settings.items()):
        if isinstance(value, Mapping):
            yield from _flattened_settings(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value
