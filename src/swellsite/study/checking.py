"""Checking a study or a device file against its model, with messages meant for people.

Pydantic does the checking. Its first error is then rewritten as a sentence that names the key, the
bad value and what is wanted, with the help of the model's JSON schema.
"""

from difflib import get_close_matches
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from swellsite.core.errors import InputError
from swellsite.core.settings import URL_RULE, Settings
from swellsite.study.schema import Schema, optional_keys, schema_of

Model = TypeVar("Model", bound=Settings)

# This stands for a required value that was left empty. No type of setting accepts it.
_EMPTY = object()
_TYPE_WORDS = {
    "object": "a set of `key: value` lines",
    "array": "a list, such as [a, b]",
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "true or false",
}
_LIMIT_WORDS = {
    "greater_than_equal": "at least {ge:g}",
    "less_than_equal": "at most {le:g}",
    "greater_than": "more than {gt:g}",
    "less_than": "less than {lt:g}",
    "too_short": "a list of {min_length} or more values",
    "too_long": "a list of at most {max_length} values",
}


def checked(model: type[Model], document: Any, file: str) -> Model:
    """Validate a document read from YAML, and return it as an instance of `model`.

    Raise an `InputError` that names `file` and the first fault, if there is one.
    """
    document = _without_empty_keys(document, schema_of(model))
    try:
        return model.model_validate(document)
    except ValidationError as error:
        # Report an unknown key first, since a misspelt key also leaves a required one missing.
        first_fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
    raise InputError(f"{file}: {_explain_fault(first_fault, schema_of(model))}")


def _without_empty_keys(value: Any, node: Schema) -> Any:
    """Return the value without its empty optional keys, and with other empty values as `_EMPTY`.

    `node` is the part of the schema that describes the value.
    """
    if isinstance(value, dict):
        optional, entry_schema = optional_keys(node), node.get("additionalProperties") or {}
        return {
            str(key): _without_empty_keys(item, node.get("properties", {}).get(key, entry_schema))
            for key, item in value.items()
            if item is not None or key not in optional
        }
    if isinstance(value, list | tuple):
        return [_without_empty_keys(item, node.get("items", {})) for item in value]
    return _EMPTY if value is None else value


def _explain_fault(fault: ErrorDetails, schema: Schema) -> str:
    """Turn one of pydantic's errors into a sentence that names the key and says how to fix it."""
    path, kind = list(fault["loc"]), fault["type"]
    is_key = path[-1:] == ["[key]"]
    if is_key:
        del path[-2:]
    place = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)[1:]
    if kind == "value_error":
        return str(fault["ctx"]["error"]).replace("{place}", place)
    if kind == "extra_forbidden":
        known_keys = _schema_at(schema, path[:-1])["properties"]
        similar_keys = get_close_matches(str(path[-1]).lower(), known_keys, n=1)
        fix = (
            f"Did you mean {similar_keys[0]}?"
            if similar_keys
            else f"The keys here are {', '.join(known_keys)}."
        )
        return f"{place} is not a known key. {fix}"
    node = _schema_at(schema, path)
    if kind == "missing":
        return f"{place} is missing. Add it: {node['description']}"
    wanted = _describe_valid_value(fault, node.get("propertyNames", {}) if is_key else node)
    shown_value = repr(fault["input"]).replace(repr(_EMPTY), "empty")[:200]
    if wanted == URL_RULE:  # Do not show the address, which may hold a secret.
        shown_value = "something else"
    return f"{place} {'has the name' if is_key else 'is'} {shown_value}, but must be {wanted}."


def _describe_valid_value(fault: ErrorDetails, node: Schema) -> str:
    """Return the words that complete "..., but must be" for a value that pydantic refused."""
    kind = fault["type"]
    if kind == "must_be":
        return fault["msg"]
    if "enum" in node:
        return f"one of {', '.join(map(str, node['enum']))}"
    if kind.endswith("too_short") and node["type"] != "array":
        return "filled in, or left out"
    if kind in _LIMIT_WORDS:
        return _LIMIT_WORDS[kind].format(**fault["ctx"])
    types = [node["type"]] if isinstance(node["type"], str) else node["type"]
    return " or ".join(_TYPE_WORDS[name] for name in types)


def _schema_at(schema: Schema, path: list[str | int]) -> Schema:
    """Return the part of the schema that a path of keys and list indices leads to."""
    for step in path:
        if isinstance(step, int):
            schema = schema["items"]
        else:
            schema = schema.get("properties", {}).get(step) or schema["additionalProperties"]
    return schema
