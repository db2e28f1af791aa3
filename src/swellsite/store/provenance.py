"""What a result records about how it was made."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from swellsite.core.errors import InputError
from swellsite.core.version import __version__

FORMAT_VERSION = 2
SYNTHETIC = "Demonstration: the waves are synthetic. Not for decisions."
ESTIMATED = "Includes converters whose performance is estimated, not the maker's."
INHERITED = ("format_version", "sources", "settings", "notes", "synthetic", "estimated")


@dataclass
class Provenance:
    """Sources, settings and warnings, handed on from each result to those made from it."""

    sources: list[str] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    synthetic: bool = False
    estimated: bool = False

    def inherit(self, upstream: "Provenance") -> None:
        """Take over all that still holds of a result that this one is made from."""
        self.sources = list(dict.fromkeys(self.sources + upstream.sources))
        self.notes = list(dict.fromkeys(self.notes + upstream.notes))
        own, theirs = self.settings.get("method", {}), upstream.settings.get("method", {})
        method = {
            section: theirs.get(section, {}) | own.get(section, {}) for section in theirs | own
        }
        self.settings = self.settings | {"method": method}
        self.synthetic |= upstream.synthetic
        self.estimated |= upstream.estimated

    def attributes(self) -> dict[str, str]:
        """As the text attributes of a NetCDF file or a GeoPackage."""
        marks = [SYNTHETIC] * self.synthetic + [ESTIMATED] * self.estimated
        return {
            "swellsite_version": __version__,
            "format_version": str(FORMAT_VERSION),
            "synthetic": json.dumps(self.synthetic),
            "estimated": json.dumps(self.estimated),
            "sources": json.dumps(self.sources, ensure_ascii=False),
            "settings": json.dumps(self.settings, ensure_ascii=False),
            "notes": json.dumps(list(dict.fromkeys(self.notes)), ensure_ascii=False),
        } | ({"comment": " ".join(marks)} if marks else {})

    @classmethod
    def from_attributes(cls, attributes: Mapping[str, Any], path: object) -> "Provenance":
        """The reverse of `attributes`, for the file at `path`."""
        if int(attributes.get("format_version", 0)) not in range(1, FORMAT_VERSION + 1):
            raise InputError(
                f"{path}: format_version is {attributes.get('format_version', 'missing')}, and "
                f"this Swellsite reads up to {FORMAT_VERSION}. Upgrade Swellsite, or delete the "
                "file to have it rebuilt."
            )
        return cls(**{name: json.loads(attributes[name]) for name in INHERITED[1:]})
