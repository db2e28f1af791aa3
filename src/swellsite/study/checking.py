"""Checking a study or a device file against its model, with messages meant for people."""

from difflib import get_close_matches
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from swellsite.core.errors import InputError
from swellsite.core.settings import URL_RULE, Settings
from swellsite.study.schema import Schema, optional_keys, schema_of

Model = TypeVar("Model", bound=Settings)

_EMPTY = object()  # stands for a required value that is empty, and no type of setting accepts it
_TYPES = {
    "object": "a set of `key: value` lines",
    "array": "a list, such as [a, b]",
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "true or false",
}
_LIMITS = {
    "greater_than_equal": "at least {ge:g}",
    "less_than_equal": "at most {le:g}",
    "greater_than": "more than {gt:g}",
    "less_than": "less than {lt:g}",
    "too_short": "a list of {min_length} or more values",
    "too_long": "a list of at most {max_length} values",
}


def checked(model: type[Model], document: Any, file: str) -> Model:
    """The document as settings, or an error that names its first fault."""
    document = _prepared(document, schema_of(model))
    try:
        return model.model_validate(document)
    except ValidationError as error:
        # A misspelt key also leaves a required one missing.
        first = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
    raise InputError(f"{file}: {_explained(first, schema_of(model))}")


def _prepared(value: Any, node: Schema) -> Any:
    """Return the value without its empty optional keys. `node` is its part of the schema."""
    if isinstance(value, dict):
        optional, entry = optional_keys(node), node.get("additionalProperties") or {}
        return {
            str(key): _prepared(item, node.get("properties", {}).get(key, entry))
            for key, item in value.items()
            if item is not None or key not in optional
        }
    if isinstance(value, list | tuple):
        return [_prepared(item, node.get("items", {})) for item in value]
    return _EMPTY if value is None else value


def _explained(fault: ErrorDetails, schema: Schema) -> str:
    path, kind = list(fault["loc"]), fault["type"]
    is_key = path[-1:] == ["[key]"]
    if is_key:
        del path[-2:]
    place = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)[1:]
    if kind == "value_error":
        return str(fault["ctx"]["error"]).replace("{place}", place)
    if kind == "extra_forbidden":
        known = _at(schema, path[:-1])["properties"]
        close = get_close_matches(str(path[-1]).lower(), known, n=1)
        fix = f"Did you mean {close[0]}?" if close else f"The keys here are {', '.join(known)}."
        return f"{place} is not a known key. {fix}"
    node = _at(schema, path)
    if kind == "missing":
        return f"{place} is missing. Add it: {node['description']}"
    wanted = _wanted(fault, node.get("propertyNames", {}) if is_key else node)
    shown = repr(fault["input"]).replace(repr(_EMPTY), "empty")[:200]
    if wanted == URL_RULE:  # it may hold a secret
        shown = "something else"
    return f"{place} {'has the name' if is_key else 'is'} {shown}, but must be {wanted}."


def _wanted(fault: ErrorDetails, node: Schema) -> str:
    kind = fault["type"]
    if kind == "must_be":
        return fault["msg"]
    if "enum" in node:
        return f"one of {', '.join(map(str, node['enum']))}"
    if kind.endswith("too_short") and node["type"] != "array":
        return "filled in, or left out"
    if kind in _LIMITS:
        return _LIMITS[kind].format(**fault["ctx"])
    types = [node["type"]] if isinstance(node["type"], str) else node["type"]
    return " or ".join(_TYPES[name] for name in types)


def _at(schema: Schema, path: list[str | int]) -> Schema:
    for step in path:
        if isinstance(step, int):
            schema = schema["items"]
        else:
            schema = schema.get("properties", {}).get(step) or schema["additionalProperties"]
    return schema
