"""Reading and merging YAML documents."""

import re
from pathlib import Path
from typing import Any

import yaml

from swellsite.core import limits
from swellsite.core.errors import InputError
from swellsite.readers.text.decoding import decode


class _StrictLoader(yaml.SafeLoader):
    """A YAML loader that refuses a repeated key, where plain YAML would silently keep the last."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        """Build a mapping, but refuse a repeated key, or a key that YAML reads as a boolean."""
        seen_keys = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.tag.endswith(":bool"):
                    raise yaml.MarkedYAMLError(
                        None, None, f"{key.value} needs quotation marks", key.start_mark
                    )
                if key.value in seen_keys and key.value != "<<":
                    raise yaml.MarkedYAMLError(
                        None, None, f"{key.value} stands twice", key.start_mark
                    )
                seen_keys.add(key.value)
        return super().construct_mapping(node, deep)

    def construct_object(self, node: yaml.Node, deep: bool = False) -> Any:
        """Build a value, and report a malformed one, such as an impossible date, as a YAML error.

        Nested values are always built at once, so an alias within its own anchor is an error.
        """
        try:
            return super().construct_object(node, deep=True)
        except (ValueError, OverflowError, AttributeError, KeyError, IndexError):
            problem = f"{str(node.value)[:40]} is no valid {node.tag.rpartition(':')[2]}"
            problem += ", and as text it needs quotation marks"
            raise yaml.MarkedYAMLError(None, None, problem, node.start_mark) from None


def yaml_text(path: Path) -> str:
    """Return the text of a YAML file in any encoding.

    Text copied from a web page may have non-breaking spaces. Those in the indentation, or after
    `:`, `,` or `-`, become plain spaces.
    """
    text = decode(path.read_bytes(), str(path), fix="save it as UTF-8")
    return re.sub(r"(?m)(?:^|(?<=[:,-]))[ \u00a0]+", lambda match: " " * len(match[0]), text)


def read_yaml(path: Path) -> Any:
    """Read a YAML file of `key: value` lines into a dict, or raise an `InputError` with the fix."""
    if not path.is_file():
        raise InputError(f"{path}: no such file.")
    limits.within("bytes of a YAML file", path.stat().st_size, path, "Is it the right file?")
    text = yaml_text(path)
    try:
        document = yaml.load(text, _StrictLoader)
    except yaml.YAMLError as error:
        mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", error)
        line = f", line {mark.line + 1}" if mark else ""
        fix = "Indent with spaces, not tabs." if "\\t" in str(problem) else "Fix it."
        problem = " ".join(str(problem).split())
        raise InputError(f"{path}{line}: not valid YAML: {problem}. {fix}") from None
    except RecursionError:
        raise InputError(f"{path}: its lists or sections are nested too deeply. Fix it.") from None
    if not isinstance(document, dict):
        raise InputError(f"{path}: it must hold `key: value` lines. Is it the right file?")
    return document


def merged(base: Any, changes: Any) -> Any:
    """Return `base` with `changes` applied. Dicts merge key by key; other values are replaced."""
    if not (isinstance(base, dict) and isinstance(changes, dict)):
        return changes
    return base | {key: merged(base.get(key), value) for key, value in changes.items()}
