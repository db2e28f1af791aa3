"""Write and read the data that a job prepares for the atlas.

A file has two lines of JSON: first the provenance, and then the data.
"""

import json
from collections.abc import Container
from pathlib import Path
from typing import Any

from swellsite.core.atomic import StrPath, atomic
from swellsite.store.provenance import Provenance


def write(path: StrPath, data: Any, provenance: Provenance) -> None:
    """Write a file of two JSON lines: the provenance, and then the data."""
    lines = (json.dumps(part, separators=(",", ":")) for part in (provenance.attributes(), data))
    with atomic(path) as scratch:
        scratch.write_text("\n".join(lines) + "\n", "utf-8")


def read(path: StrPath) -> Any:
    """Read the data from a file that `write` has written, without its provenance."""
    return json.loads(Path(path).read_text("utf-8").splitlines()[1])


def attributes(path: StrPath, names: Container[str]) -> dict[str, str]:
    """Return the entries in `names` that the file's provenance has."""
    with Path(path).open(encoding="utf-8") as file:
        return {name: text for name, text in json.loads(next(file)).items() if name in names}
