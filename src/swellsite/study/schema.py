"""Checking a study or a device file against its schema, with messages meant for people."""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from difflib import get_close_matches
from functools import cache
from itertools import pairwise
from typing import Any

import jsonschema
import yaml

from swellsite.core import locations
from swellsite.core.errors import InputError


def _rises(values: list[float]) -> bool:
    return all(a < b for a, b in pairwise(values))


def _is_box(box: list[float]) -> bool:
    west, south, east, north = box
    return -90 <= south < north <= 90 and west != east and max(abs(west), abs(east)) <= 360


def is_name(name: str) -> bool:
    """Whether this can name a folder and a wildcard on any system."""
    return bool(re.fullmatch(r"\w([\w .'()-]{0,78}[\w)])?", name))


NAME_RULE = "a name of letters, digits, spaces and _ - . ' ( ) that starts with a letter or digit"
_FORMATS: dict[str, tuple[Callable[[Any], bool], str]] = {
    "name": (is_name, NAME_RULE),
    "url": (
        lambda v: v.startswith(("http://", "https://")),
        "an address that starts with https://",
    ),
    "ascending": (_rises, "in ascending order"),
    "descending": (lambda v: _rises(v[::-1]), "in descending order"),
    "not-descending": (lambda v: v == sorted(v), "the first, then the last"),
    "monotonic": (lambda v: _rises(v) or _rises(v[::-1]), "in ascending or descending order"),
    "box": (_is_box, "west, south, east, north in degrees, with south below north"),
}
_TYPES = {
    "object": "a set of `key: value` lines",
    "array": "a list, such as [a, b]",
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "true or false",
}
_LIMITS = {
    "minimum": "at least {}",
    "maximum": "at most {}",
    "exclusiveMinimum": "more than {}",
    "exclusiveMaximum": "less than {}",
    "minItems": "a list of {} or more values",
    "maxItems": "a list of at most {} values",
    "minProperties": "filled in, or left out",
    "minLength": "filled in, or left out",
    "uniqueItems": "free of repeats",
}


@cache
def load(name: str) -> dict[str, Any]:
    """A shipped schema. `$defs` only holds YAML anchors."""
    schema = dict(yaml.safe_load((locations.CONFIG / name).read_text(encoding="utf-8")))
    del schema["$defs"]
    return schema


def checked(document: Any, schema_name: str, file: str) -> Any:
    """The document with its values in the schema's types, or an error naming the first fault."""
    schema = load(schema_name)
    document = _coerced(document, schema)
    formats = jsonschema.FormatChecker([])
    for name, (test, _) in _FORMATS.items():
        formats.checks(name, (TypeError, ValueError))(test)
    errors = jsonschema.Draft202012Validator(schema, format_checker=formats).iter_errors(document)
    # A misspelt key also leaves a required one missing, and a wrong type fails a format too.
    order = {"additionalProperties": -1, "format": 1}
    for error in sorted(errors, key=lambda error: order.get(str(error.validator), 0)):
        raise InputError(f"{file}: {_explained(error)}")
    return document


def _coerced(value: Any, schema: Any) -> Any:
    """Numbers come as text from `--config` and from YAML's 1e3, and names may look like numbers."""
    kind = schema.get("type") if isinstance(schema, dict) else None
    if isinstance(value, dict) and kind:
        known, other = schema.get("properties", {}), schema.get("additionalProperties")
        return {str(key): _coerced(item, known.get(key, other)) for key, item in value.items()}
    if isinstance(value, list | tuple) and kind:
        return [_coerced(item, schema.get("items")) for item in value]
    if kind == "array" and isinstance(value, str) and schema["items"].get("type") == "string":
        return [value]
    if kind == "string" and type(value) is int:
        return str(value)
    if isinstance(schema, dict) and str(value) in map(str, schema.get("enum", ())):
        return next(choice for choice in schema["enum"] if str(choice) == str(value))
    if kind == "boolean" and isinstance(value, str):
        return {"true": True, "false": False}.get(value.lower(), value)
    if kind in ("number", "integer") and isinstance(value, str | float):
        with suppress(ValueError):
            number = float(value)
            if not math.isfinite(number):
                return str(value)
            return int(number) if number.is_integer() else number
    return value


def _explained(error: Any) -> str:
    place = "".join(f"[{p}]" if isinstance(p, int) else f".{p}" for p in error.absolute_path)[1:]
    within = f"{place}." if place else ""
    rule, limit, value = error.validator, error.validator_value, error.instance
    known = error.schema.get("properties", {})
    if rule == "additionalProperties":
        key = next(key for key in value if key not in known)
        close = get_close_matches(key.lower(), known, n=1)
        mend = f"Did you mean {close[0]}?" if close else f"The keys here are {', '.join(known)}."
        return f"{within}{key} is not a known key. {mend}"
    if rule in ("required", "dependentRequired"):
        keys = limit if rule == "required" else [k for by in value for k in limit.get(by, [])]
        key = next(key for key in keys if key not in value)
        return f"{within}{key} is missing. Add it: {known[key]['description']}"
    if rule == "type":
        wanted = " or ".join(
            _TYPES[kind] for kind in ([limit] if isinstance(limit, str) else limit)
        )
    elif rule == "enum":
        wanted = f"one of {', '.join(map(str, limit))}"
    elif rule == "format":
        wanted = _FORMATS[limit][1]
    else:
        wanted = _LIMITS[rule].format(limit)
    shown = "empty" if value is None else repr(value)[:200]
    if limit == "url":  # it may hold a secret
        shown = "something else"
    verb = "has the name" if "propertyNames" in error.schema_path else "is"
    return f"{place or 'the file'} {verb} {shown}, but must be {wanted}."


def require_one(settings: dict[str, Any], keys: tuple[str, ...], place: str, file: str) -> None:
    """Refuse settings that have none of the keys, or several."""
    if sum(key in settings for key in keys) != 1:
        raise InputError(
            f"{file}: {place} needs exactly one of {', '.join(keys[:-1])} and {keys[-1]}."
        )
