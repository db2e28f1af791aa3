"""Reading and merging YAML documents."""

from pathlib import Path
from typing import Any

import yaml

from swellsite.errors import InputError


def read_yaml(path: Path) -> Any:
    """The contents of a YAML file."""
    try:
        return yaml.safe_load(path.read_bytes())
    except yaml.YAMLError as error:
        raise InputError(f"{path}: not valid YAML. Mend it: {error}") from None


def merged(base: Any, changes: Any) -> Any:
    """The base with the changes laid over it, key by key."""
    if not (isinstance(base, dict) and isinstance(changes, dict)):
        return changes
    return base | {key: merged(base.get(key), value) for key, value in changes.items()}
