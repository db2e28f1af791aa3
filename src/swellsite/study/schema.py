"""The JSON schema of a model of settings, for editors, for the manual and for messages."""

from functools import cache
from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from swellsite.core.settings import Settings

Schema = dict[str, Any]

# Pydantic keeps its own names for limits that follow a validator. These are JSON Schema's names.
_KEYWORDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}


class _SchemaGenerator(GenerateJsonSchema):
    """Pydantic's generator of JSON schemas, adapted to the way that settings are documented."""

    def nullable_schema(self, schema: Any) -> Schema:
        """Describe only the type of an optional value, since an empty key counts as left out."""
        return self.generate_inner(schema["schema"])

    def model_schema(self, schema: Any) -> Schema:
        """Describe a section, with its own keys before those it inherits, and with its `NEEDS`."""
        section_schema, model = super().model_schema(schema), schema["cls"]
        keys = [key for base in model.__mro__ for key in vars(base).get("__annotations__", ())]
        properties = section_schema["properties"]
        section_schema["properties"] = {key: properties[key] for key in keys if key in properties}
        if model.NEEDS:
            section_schema["dependentRequired"] = {
                key: [other] for key, other in model.NEEDS.items()
            }
        return section_schema


@cache
def schema_of(model: type[Settings]) -> Schema:
    """Return the JSON schema of a model, with each key described in place and no `$ref`."""
    schema = model.model_json_schema(schema_generator=_SchemaGenerator)
    return _inline_references(schema, schema.pop("$defs"))


def optional_keys(node: Schema) -> list[str]:
    """Return the keys of a section that may be left out or, to the same effect, left empty."""
    keys = node.get("properties") or node.get("propertyNames", {}).get("enum", ())
    return [key for key in keys if key not in node.get("required", ())]


def _inline_references(node: Schema, definitions: Schema) -> Schema:
    """Return a schema node with every `$ref` replaced by its definition, at any depth.

    Titles and defaults of None are dropped, and each description is joined into one line.
    """
    node = {_KEYWORDS.get(key, key): value for key, value in node.items() if key != "title"}
    if "$ref" in node:
        node.pop("default", None)  # Each key of the section has its own default.
        return _inline_references(definitions[node.pop("$ref").split("/")[-1]] | node, definitions)
    if "anyOf" in node:  # The value is either a section or a list, or else just a path.
        first_form = _inline_references(node.pop("anyOf")[0] | node, definitions)
        return first_form | {"type": [first_form["type"], "string"]}
    if node.get("default", 0) is None:
        del node["default"]
    if "description" in node:
        node["description"] = " ".join(node["description"].split())
    for key in ("items", "additionalProperties", "propertyNames"):
        if isinstance(node.get(key), dict):
            node[key] = _inline_references(node[key], definitions)
    if "properties" in node:
        node["properties"] = {
            k: _inline_references(v, definitions) for k, v in node["properties"].items()
        }
    return node
