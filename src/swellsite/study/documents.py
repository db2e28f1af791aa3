"""Reading and merging YAML documents."""

from pathlib import Path
from typing import Any

import yaml

from swellsite.core import limits
from swellsite.core.errors import InputError
from swellsite.readers.text.decoding import decode


class _Loader(yaml.SafeLoader):
    """Refuses a key that stands twice, where YAML would silently keep the last."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.tag.endswith(":bool"):
                    raise yaml.MarkedYAMLError(
                        None, None, f"{key.value} needs quotation marks", key.start_mark
                    )
                if key.value in seen and key.value != "<<":
                    raise yaml.MarkedYAMLError(
                        None, None, f"{key.value} stands twice", key.start_mark
                    )
                seen.add(key.value)
        return super().construct_mapping(node, deep)


def read_yaml(path: Path) -> Any:
    """The contents of a YAML file."""
    if not path.is_file():
        raise InputError(f"{path}: no such file.")
    limits.within("bytes of a YAML file", path.stat().st_size, path, "Is it the right file?")
    text = decode(path.read_bytes(), str(path))
    try:
        document = yaml.load(text, _Loader)
    except yaml.YAMLError as error:
        mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", error)
        line = f", line {mark.line + 1}" if mark else ""
        fix = "Indent with spaces, not tabs." if "\\t" in str(problem) else "Fix it."
        raise InputError(f"{path}{line}: not valid YAML: {problem}. {fix}") from None
    if not isinstance(document, dict):
        raise InputError(f"{path}: it must hold `key: value` lines. Is it the right file?")
    return document


def merged(base: Any, changes: Any) -> Any:
    """The base with the changes laid over it, key by key."""
    if not (isinstance(base, dict) and isinstance(changes, dict)):
        return changes
    return base | {key: merged(base.get(key), value) for key, value in changes.items()}
