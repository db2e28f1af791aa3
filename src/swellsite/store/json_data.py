"""What one job prepares for the atlas, as JSON with its provenance on a first line."""

import json
from collections.abc import Container
from pathlib import Path
from typing import Any

from swellsite.core.atomic import StrPath, atomic
from swellsite.store.provenance import Provenance


def write(path: StrPath, data: Any, provenance: Provenance) -> None:
    """Write the two lines."""
    lines = (json.dumps(part, separators=(",", ":")) for part in (provenance.attributes(), data))
    with atomic(path) as scratch:
        scratch.write_text("\n".join(lines) + "\n", "utf-8")


def read(path: StrPath) -> Any:
    """The data."""
    return json.loads(Path(path).read_text("utf-8").splitlines()[1])


def attributes(path: StrPath, names: Container[str]) -> dict[str, str]:
    """Those of these that the provenance has."""
    with Path(path).open(encoding="utf-8") as file:
        return {name: text for name, text in json.loads(next(file)).items() if name in names}
