"""The atlas: one HTML file that holds its own pictures, map and scripts."""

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

_FILES = Path(__file__).with_name("page_files")


def render(contents: Mapping[str, Any], figures: list[str], provenance: Provenance) -> str:
    """The page. `contents` has the study's description, its `answer`, `tables` and `map`."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_FILES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.globals |= {"embedded": _embedded, "exact": _exact, "remarks": remarks}
    environment.filters |= {"proper": proper, "packed": lambda text: packed(text.encode())}
    return environment.get_template("page.html.jinja").render(
        **contents,
        figures={
            Path(path).stem: b64encode(web_copy(path).read_bytes()).decode() for path in figures
        },
        provenance=provenance,
        assumptions=list(_flattened(provenance.settings.get("method", {}))),
        notes=list(dict.fromkeys(provenance.notes)),
        marks={"synthetic": SYNTHETIC, "estimated": ESTIMATED, "optimised": OPTIMISED},
        version=__version__,
    )


def _embedded(name: str) -> Markup:
    """One of the page's own files, less any pointer to a source map that is not there."""
    return Markup(re.sub("//# sourceMappingURL.*", "", (_FILES / name).read_text("utf-8")))


def _exact(value: Any) -> str:
    """A value for sorting and for export."""
    return "" if pd.isna(value) else f"{value:.10g}" if isinstance(value, float) else str(value)


def _flattened(settings: Mapping[str, Any], path: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in sorted(settings.items()):
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{path}{key}.")
        else:
            yield path + key, value
