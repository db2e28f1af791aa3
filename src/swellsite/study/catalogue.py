"""Finding and checking the device files of a study's converters."""

import os
import re
from difflib import get_close_matches
from pathlib import Path

from swellsite.core import locations
from swellsite.core.errors import InputError
from swellsite.core.settings import NAME_RULE, is_name
from swellsite.study.checking import checked
from swellsite.study.documents import read_yaml
from swellsite.study.settings.device import DeviceFile, ListedDevice


def bundled_names() -> list[str]:
    """Return the names of the converters that come with Swellsite, in alphabetical order."""
    return sorted(path.stem for path in locations.WECS.glob("*.yaml"))


def load_devices(entries: list[str], study_file: str) -> dict[str, ListedDevice]:
    """Load the device file of each entry of a study's `wecs`, and return the converters by name.

    An entry is a bundled converter's name or a device file's path. `study_file` names the study in
    error messages.
    """
    devices: dict[str, ListedDevice] = {}
    for entry in entries:
        path = locations.WECS / f"{entry}.yaml" if entry in bundled_names() else Path(entry)
        if not path.is_file():
            similar_names = get_close_matches(entry, bundled_names(), n=1)
            fix = (
                f"Did you mean {similar_names[0]}?"
                if similar_names
                else f"Bundled: {', '.join(bundled_names())}."
            )
            raise InputError(
                f"{study_file}: wecs has {entry}, which is neither a bundled converter nor a "
                f"device file. {fix}"
            )
        if path.stem in devices:
            raise InputError(f"{study_file}: wecs has two named {path.stem}. Rename or drop one.")
        if not is_name(path.stem):
            raise InputError(f"{study_file}: wecs has {entry}. Give it {NAME_RULE}.")
        devices[path.stem] = load_device(path)
    return devices


def load_device(path: Path) -> ListedDevice:
    """Read and check one device file.

    The result has the file's path as `file`. The path of its power matrix is changed so that it no
    longer starts from the device file's folder, and can be opened as it is.
    """
    device = checked(DeviceFile, read_yaml(path), str(path))
    performance = device.performance
    if performance.matrix is not None:
        performance.matrix = portable(path.parent / Path(performance.matrix).expanduser())
        refuse_wildcards(performance.matrix, f"{path}: performance.matrix")
        if not Path(performance.matrix).is_file():
            raise InputError(
                f"{path}: performance.matrix is {performance.matrix}, which does not exist. "
                "Give its path from the device file's folder."
            )
    return device.part(ListedDevice, file=portable(path))


def portable(path: Path) -> str:
    """Return the path relative to the working directory if it lies inside, or else unchanged.

    Relative paths let a project's folder be moved.
    """
    is_in_working_directory = path.is_absolute() and path.is_relative_to(Path.cwd())
    return os.path.relpath(path) if is_in_working_directory else str(path)


def refuse_wildcards(path: str, setting: str) -> None:
    """Refuse the path of an input if Snakemake would take a part of it for a wildcard.

    `setting` names the file and the key that gave the path, for the message.
    """
    if wildcard := re.search(r"\{\s*[.\w]+\s*(,[^{}]*)?\}", path):
        raise InputError(
            f"{setting} has {path}, but Snakemake would take {wildcard[0]} for a wildcard. Rename "
            "the file or folder without the braces, or give the path of a link to it."
        )
