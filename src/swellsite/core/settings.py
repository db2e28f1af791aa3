"""What all settings are made of: their base class, and the kinds of value that they take.

A setting is one field of a model, which gives its type, its check, its default and its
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
    """A section of settings. Its docstring describes it in the manual.

    A check across keys raises a `ValueError`, in which `{place}` stands for the section's own key.
    """

    model_config = ConfigDict(extra="forbid")

    ONE_OF: ClassVar[tuple[str, ...]] = ()  # exactly one of these keys must be given
    NEEDS: ClassVar[dict[str, str]] = {}  # a key, and another that must come with it

    @model_validator(mode="after")
    def _has_keys_that_go_together(self) -> Self:
        for key, other in self.NEEDS.items():
            if getattr(self, key) is not None and getattr(self, other) is None:
                description = type(self).model_fields[other].description
                raise ValueError(f"{{place}}.{other} is missing. Add it: {description}")
        if self.ONE_OF and sum(getattr(self, key) is not None for key in self.ONE_OF) != 1:
            *others, last = self.ONE_OF
            raise ValueError(f"{{place}} needs exactly one of {', '.join(others)} and {last}.")
        return self

    def stated(self) -> dict[str, Any]:
        """The keys that were given, as plain data."""
        return dict(_tidy(self.model_dump(exclude_unset=True)))

    def with_defaults(self) -> dict[str, Any]:
        """Every key that has a value, as plain data."""
        return dict(_tidy(self.model_dump(exclude_none=True)))

    def part(self, kind: type[Part], **more: Any) -> Part:
        """Those of these settings that another model has too, with any further ones."""
        own = {key: getattr(self, key) for key in self.model_fields_set & kind.model_fields.keys()}
        return kind.model_construct(**own | more)


def _tidy(value: Any) -> Any:
    """Whole numbers are written without a decimal point, as people write them."""
    if isinstance(value, dict):
        return {key: _tidy(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_tidy(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def must_be(wanted: str, test: Callable[[Any], bool]) -> AfterValidator:
    """A check of one value. `wanted` completes the message "... is 3, but must be"."""

    def check(value: Any) -> Any:
        if not test(value):
            raise PydanticCustomError("must_be", wanted)
        return value

    return AfterValidator(check)


def _number(value: Any) -> Any:
    """Numbers come as text from `--config`, and from YAML's 1e3."""
    if isinstance(value, bool):  # which Python would take for 0 or 1
        raise PydanticCustomError("number_type", "no number")
    if isinstance(value, str | float):
        with suppress(ValueError):
            return _tidy(number) if math.isfinite(number := float(value)) else str(value)
    return value


def _text(value: Any) -> Any:
    """A name may look like a number."""
    return str(value) if type(value) is int else value


def _flag(value: Any) -> Any:
    is_text = isinstance(value, str)
    return {"true": True, "false": False}.get(value.lower(), value) if is_text else value


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _rises(values: list[float]) -> bool:
    return all(a < b for a, b in pairwise(values))


def _is_box(box: list[float]) -> bool:
    west, south, east, north = box
    return -90 <= south < north <= 90 and west != east and max(abs(west), abs(east)) <= 360


def is_name(name: str) -> bool:
    """Whether this can name a folder and a wildcard on any system."""
    return bool(re.fullmatch(r"\w([\w .'()-]{0,78}[\w)])?", name))


NAME_RULE = "a name of letters, digits, spaces and _ - . ' ( ) that starts with a letter or digit"
URL_RULE = "an address that starts with https://"
AS_NUMBER, AS_LIST = BeforeValidator(_number), BeforeValidator(_listed)
ASCENDING = must_be("in ascending order", _rises)
DESCENDING = must_be("in descending order", lambda values: _rises(values[::-1]))

Number = Annotated[float, Strict(), AS_NUMBER]
Positive = Annotated[Number, Field(gt=0)]
ZeroOrMore = Annotated[Number, Field(ge=0)]
Share = Annotated[Number, Field(gt=0, le=1)]
Whole = Annotated[int, Strict(), AS_NUMBER]
Count = Annotated[Whole, Field(ge=1)]
Flag = Annotated[bool, Strict(), BeforeValidator(_flag)]
AnyText = Annotated[str, Strict(), BeforeValidator(_text)]
Text = Annotated[str, Strict(), Field(min_length=1), BeforeValidator(_text)]
Texts = Annotated[list[Text], AS_LIST]
Paths = Annotated[list[Text], Field(min_length=1), AS_LIST]
Name = Annotated[AnyText, must_be(NAME_RULE, is_name)]
Url = Annotated[AnyText, must_be(URL_RULE, lambda url: url.startswith(("http://", "https://")))]
Range = Annotated[list[ZeroOrMore], Field(min_length=2, max_length=2), ASCENDING]
Edges = Annotated[
    list[Number],
    Field(min_length=3),
    must_be("in ascending or descending order", lambda v: _rises(v) or _rises(v[::-1])),
]
Bounds = Annotated[
    list[Number],
    Field(min_length=4, max_length=4),
    must_be("west, south, east, north in degrees, with south below north", _is_box),
]
