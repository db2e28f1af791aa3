"""Finding and checking the device files of a study's converters."""

import os
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from swellsite.core import locations
from swellsite.core.errors import InputError
from swellsite.study import schema
from swellsite.study.documents import read_yaml


def bundled_names() -> list[str]:
    """The converters that come with Swellsite."""
    return sorted(path.stem for path in locations.WECS.glob("*.yaml"))


def load_devices(entries: list[str], study_file: str) -> dict[str, dict[str, Any]]:
    """Each converter's description by name, with its `file` and the full path of its matrix."""
    devices: dict[str, dict[str, Any]] = {}
    for entry in entries:
        path = locations.WECS / f"{entry}.yaml" if entry in bundled_names() else Path(entry)
        if not path.is_file():
            close = get_close_matches(entry, bundled_names(), n=1)
            mend = (
                f"Did you mean {close[0]}?" if close else f"Shipped: {', '.join(bundled_names())}."
            )
            raise InputError(
                f"{study_file}: wecs has {entry}, which is neither a shipped converter nor a "
                f"device file. {mend}"
            )
        if path.stem in devices:
            raise InputError(f"{study_file}: wecs has two named {path.stem}. Rename or drop one.")
        if not schema.is_name(path.stem):
            raise InputError(f"{study_file}: wecs has {entry}. Give it {schema.NAME_RULE}.")
        devices[path.stem] = load_device(path)
    return devices


def load_device(path: Path) -> dict[str, Any]:
    """One checked device file."""
    device = dict(schema.checked(read_yaml(path), "device.schema.yaml", str(path)))
    performance = device["performance"]
    schema.require_one(performance, ("matrix", "capture_width_m"), "performance", str(path))
    if "matrix" in performance:
        performance["matrix"] = portable(path.parent / Path(performance["matrix"]).expanduser())
        if not Path(performance["matrix"]).is_file():
            raise InputError(
                f"{path}: performance.matrix is {performance['matrix']}, which does not exist. "
                "Give its path from the device file's folder."
            )
    return device | {"file": portable(path)}


def portable(path: Path) -> str:
    """The path from the working directory if it lies below, so a project can be moved."""
    inside = path.is_absolute() and path.is_relative_to(Path.cwd())
    return os.path.relpath(path) if inside else str(path)
