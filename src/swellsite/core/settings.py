"""The base class of all settings, and the types of value that a setting can take.

A setting is one field of a pydantic model, which gives its type, its check, its default and its
description. The sections of a study are in `study/settings/`.
"""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from itertools import pairwise
from typing import Annotated, Any, ClassVar, Self, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    Strict,
    model_validator,
)
from pydantic_core import PydanticCustomError

Part = TypeVar("Part", bound="Settings")


class Settings(BaseModel):
    """The base class of a section of settings. A subclass's docstring describes it in the manual.

    A check across several keys raises a `ValueError`. In its message, `{place}` stands for the
    section's dotted key in the study, such as `method.weights`.
    """

    model_config = ConfigDict(extra="forbid")

    ONE_OF: ClassVar[tuple[str, ...]] = ()  # Exactly one of these keys must be given.
    NEEDS: ClassVar[dict[str, str]] = {}  # Maps a key to another key that must be given with it.

    @model_validator(mode="after")
    def _check_key_combinations(self) -> Self:
        """Refuse a section that breaks its `NEEDS` or its `ONE_OF`."""
        for key, other in self.NEEDS.items():
            if getattr(self, key) is not None and getattr(self, other) is None:
                description = type(self).model_fields[other].description
                raise ValueError(f"{{place}}.{other} is missing. Add it: {description}")
        if self.ONE_OF and sum(getattr(self, key) is not None for key in self.ONE_OF) != 1:
            *others, last = self.ONE_OF
            raise ValueError(f"{{place}} needs exactly one of {', '.join(others)} and {last}.")
        return self

    def stated(self) -> dict[str, Any]:
        """Return the settings that were stated explicitly, without defaults, as plain data."""
        return dict(_whole_floats_as_ints(self.model_dump(exclude_unset=True)))

    def with_defaults(self) -> dict[str, Any]:
        """Return every setting whose value is not None, including defaults, as plain data."""
        return dict(_whole_floats_as_ints(self.model_dump(exclude_none=True)))

    def part(self, kind: type[Part], **overrides: Any) -> Part:
        """Return a model of class `kind` with those stated settings that `kind` also has.

        `overrides` adds or replaces values. The new model is not validated.
        """
        shared_values = {
            key: getattr(self, key) for key in self.model_fields_set & kind.model_fields.keys()
        }
        return kind.model_construct(**shared_values | overrides)


def _whole_floats_as_ints(value: Any) -> Any:
    """Turn whole floats into integers, also within lists and dicts, so that 5.0 is written as 5."""
    if isinstance(value, dict):
        return {key: _whole_floats_as_ints(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_whole_floats_as_ints(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def must_be(wanted: str, test: Callable[[Any], bool]) -> AfterValidator:
    """Return a validator that refuses a value for which `test` is false.

    `wanted` completes the message "... is 3, but must be".
    """

    def check(value: Any) -> Any:
        if not test(value):
            raise PydanticCustomError("must_be", wanted)
        return value

    return AfterValidator(check)


def _parse_number(value: Any) -> Any:
    """Convert text to a number where possible, and refuse true and false.

    Numbers arrive as text from `--config`, and from YAML when they are written like 1e3. NaN and
    infinity are returned as text, so that the check of the type refuses them.
    """
    if isinstance(value, bool):  # Python would take a boolean for 0 or 1.
        raise PydanticCustomError("number_type", "no number")
    if isinstance(value, str | float):
        with suppress(ValueError):
            return (
                _whole_floats_as_ints(number)
                if math.isfinite(number := float(value))
                else str(value)
            )
    return value


def _integer_as_text(value: Any) -> Any:
    """Convert an integer to text, because YAML reads a name such as 2024 as a number."""
    return str(value) if type(value) is int else value


def _parse_flag(value: Any) -> Any:
    """Convert the text "true" or "false", in any case, to a boolean. Leave other values alone."""
    is_text = isinstance(value, str)
    return {"true": True, "false": False}.get(value.lower(), value) if is_text else value


def _string_as_list(value: Any) -> Any:
    """Wrap a single string in a list, and return any other value unchanged."""
    return [value] if isinstance(value, str) else value


def _is_strictly_ascending(values: list[float]) -> bool:
    return all(a < b for a, b in pairwise(values))


def _is_box(box: list[float]) -> bool:
    """Return whether four numbers are a valid west, south, east and north, in degrees."""
    west, south, east, north = box
    return -90 <= south < north <= 90 and west != east and max(abs(west), abs(east)) <= 360


def is_name(name: str) -> bool:
    """Return whether the text can name a folder, and fill a Snakemake wildcard, on any system."""
    return bool(re.fullmatch(r"\w([\w .'()-]{0,78}[\w)])?", name))


NAME_RULE = "a name of letters, digits, spaces and _ - . ' ( ) that starts with a letter or digit"
URL_RULE = "an address that starts with https://"
AS_NUMBER, AS_LIST = BeforeValidator(_parse_number), BeforeValidator(_string_as_list)
ASCENDING = must_be("in ascending order", _is_strictly_ascending)
DESCENDING = must_be("in descending order", lambda values: _is_strictly_ascending(values[::-1]))

Number = Annotated[float, Strict(), AS_NUMBER]
Positive = Annotated[Number, Field(gt=0)]
ZeroOrMore = Annotated[Number, Field(ge=0)]
Share = Annotated[Number, Field(gt=0, le=1)]
Whole = Annotated[int, Strict(), AS_NUMBER]
Count = Annotated[Whole, Field(ge=1)]
Flag = Annotated[bool, Strict(), BeforeValidator(_parse_flag)]
AnyText = Annotated[str, Strict(), BeforeValidator(_integer_as_text)]
Text = Annotated[str, Strict(), Field(min_length=1), BeforeValidator(_integer_as_text)]
Texts = Annotated[list[Text], AS_LIST]
Paths = Annotated[list[Text], Field(min_length=1), AS_LIST]
Name = Annotated[AnyText, must_be(NAME_RULE, is_name)]
Url = Annotated[AnyText, must_be(URL_RULE, lambda url: url.startswith(("http://", "https://")))]
Range = Annotated[list[ZeroOrMore], Field(min_length=2, max_length=2), ASCENDING]
Edges = Annotated[
    list[Number],
    Field(min_length=3),
    must_be(
        "in ascending or descending order",
        lambda v: _is_strictly_ascending(v) or _is_strictly_ascending(v[::-1]),
    ),
]
Bounds = Annotated[
    list[Number],
    Field(min_length=4, max_length=4),
    must_be("west, south, east, north in degrees, with south below north", _is_box),
]
