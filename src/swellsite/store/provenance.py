"""The provenance of a result: what the result records about how it was made."""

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
    """A result's sources, settings and warnings, which pass on to the results made from it."""

    sources: list[str] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    synthetic: bool = False
    estimated: bool = False

    def inherit(self, upstream: "Provenance") -> None:
        """Add the provenance of a result that this one is made from.

        Of the upstream settings only `method` is inherited, and this result's values take priority.
        """
        self.sources = list(dict.fromkeys(self.sources + upstream.sources))
        self.notes = list(dict.fromkeys(self.notes + upstream.notes))
        current_method, upstream_method = (
            self.settings.get("method", {}),
            upstream.settings.get("method", {}),
        )
        method = {
            section: upstream_method.get(section, {}) | current_method.get(section, {})
            for section in upstream_method | current_method
        }
        self.settings = self.settings | {"method": method}
        self.synthetic |= upstream.synthetic
        self.estimated |= upstream.estimated

    def attributes(self) -> dict[str, str]:
        """Return the provenance as text attributes for a NetCDF file or a GeoPackage."""
        cautions = [SYNTHETIC] * self.synthetic + [ESTIMATED] * self.estimated
        return {
            "swellsite_version": __version__,
            "format_version": str(FORMAT_VERSION),
            "synthetic": json.dumps(self.synthetic),
            "estimated": json.dumps(self.estimated),
            "sources": json.dumps(self.sources, ensure_ascii=False),
            "settings": json.dumps(self.settings, ensure_ascii=False),
            "notes": json.dumps(list(dict.fromkeys(self.notes)), ensure_ascii=False),
        } | ({"comment": " ".join(cautions)} if cautions else {})

    @classmethod
    def from_attributes(cls, attributes: Mapping[str, Any], path: object) -> "Provenance":
        """Rebuild a provenance from a file's attributes, and refuse an unknown format version.

        `path` names the file in the error message.
        """
        if int(attributes.get("format_version", 0)) not in range(1, FORMAT_VERSION + 1):
            raise InputError(
                f"{path}: format_version is {attributes.get('format_version', 'missing')}, and "
                f"this Swellsite reads up to {FORMAT_VERSION}. Upgrade Swellsite, or delete the "
                "file to have it rebuilt."
            )
        return cls(**{name: json.loads(attributes[name]) for name in INHERITED[1:]})
