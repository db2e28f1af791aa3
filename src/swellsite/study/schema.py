"""The JSON schema of a model of settings, for editors, for the manual and for messages."""

from functools import cache
from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from swellsite.core.settings import Settings

Schema = dict[str, Any]

# pydantic leaves its own names on the limits that follow a validator.
_KEYWORDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}


class _Generator(GenerateJsonSchema):
    def nullable_schema(self, schema: Any) -> Schema:
        """An empty key counts as left out, so only the type of its value is described."""
        return self.generate_inner(schema["schema"])

    def model_schema(self, schema: Any) -> Schema:
        """A section's own keys come before those that it inherits."""
        found, model = super().model_schema(schema), schema["cls"]
        keys = [key for base in model.__mro__ for key in vars(base).get("__annotations__", ())]
        own = found["properties"]
        found["properties"] = {key: own[key] for key in keys if key in own}
        if model.NEEDS:
            found["dependentRequired"] = {key: [other] for key, other in model.NEEDS.items()}
        return found


@cache
def schema_of(model: type[Settings]) -> Schema:
    """Without references, so that each key is described where it stands."""
    whole = model.model_json_schema(schema_generator=_Generator)
    return _inlined(whole, whole.pop("$defs"))


def optional_keys(node: Schema) -> list[str]:
    """Return the keys of a section that may be left out or, to the same effect, left empty."""
    keys = node.get("properties") or node.get("propertyNames", {}).get("enum", ())
    return [key for key in keys if key not in node.get("required", ())]


def _inlined(node: Schema, definitions: Schema) -> Schema:
    node = {_KEYWORDS.get(key, key): value for key, value in node.items() if key != "title"}
    if "$ref" in node:
        node.pop("default", None)  # each of its keys has its own
        return _inlined(definitions[node.pop("$ref").split("/")[-1]] | node, definitions)
    if "anyOf" in node:  # a set of keys, or just a path
        either = _inlined(node.pop("anyOf")[0] | node, definitions)
        return either | {"type": [either["type"], "string"]}
    if node.get("default", 0) is None:
        del node["default"]
    if "description" in node:
        node["description"] = " ".join(node["description"].split())
    for key in ("items", "additionalProperties", "propertyNames"):
        if isinstance(node.get(key), dict):
            node[key] = _inlined(node[key], definitions)
    if "properties" in node:
        node["properties"] = {k: _inlined(v, definitions) for k, v in node["properties"].items()}
    return node
