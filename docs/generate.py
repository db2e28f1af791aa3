"""Write the two reference pages from the schemas and the table of indicators: `make docs`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from swellsite.classify import study_wide  # noqa: F401  (its formulas enter the table)
from swellsite.core import locations
from swellsite.kpis import evaluate  # noqa: F401  (likewise)
from swellsite.kpis.indicators import INDICATORS
from swellsite.study import schema

GENERATED = "<!-- Written by `make docs`. Edit its sources instead. -->"


def _rows(node: dict[str, Any], place: str, default: Any, seen: dict[str, str]) -> Iterator[str]:
    """A row for each key. Keys that were described under another are only listed."""
    children = dict(node.get("properties", {}))
    for holder, label in (("additionalProperties", "<name>"), ("items", "[]")):
        if isinstance(node.get(holder), dict) and "properties" in node[holder]:
            yield from _rows(node[holder], f"{place}{label}.".replace(".[]", "[]"), None, seen)
    repeated: dict[str, list[str]] = {}
    for key, child in children.items():
        if (first := seen.setdefault(f"{key} {child}", place)) != place:
            repeated.setdefault(first, []).append(key)
            continue
        value = default.get(key) if isinstance(default, dict) else None
        choices = child.get("enum") or child.get("propertyNames", {}).get("enum", ())
        words = child["description"] + (
            f" ({', '.join(f'`{c}`' for c in choices)})" if choices else ""
        )
        plain = (
            ""
            if value is None or isinstance(value, dict)
            else f"`{str(value).replace('True', 'true')}`"
        )
        yield f"| `{place}{key}` | {words.replace('|', '&#124;')} | {plain} |"
        yield from _rows(child, f"{place}{key}.", value, seen)
    for first, keys in repeated.items():
        yield f"| `{place}` {', '.join(f'`{key}`' for key in keys)} | As under `{first[:-1]}`. | |"


def configuration() -> str:
    """Every key of a study and of a device file."""
    defaults = yaml.safe_load((locations.CONFIG / "defaults.yaml").read_text(encoding="utf-8"))
    head = ["", "| key | meaning | default |", "|---|---|---|"]
    lines = ["# Configuration", "", GENERATED, "", "## A study", ""]
    lines += ["Only `name` and `waves.source` are required. Relative paths start from the working"]
    lines += ["directory. An unknown key or a bad value is refused before any job starts."]
    lines += [*head, *_rows(schema.load("schema.yaml"), "", defaults, {}), "", "## A device file"]
    return "\n".join([*lines, *head, *_rows(schema.load("device.schema.yaml"), "", None, {}), ""])


def indicators() -> str:
    """Every variable of resource.nc."""
    lines = ["# Indicators", "", GENERATED, "", "The variables of `resource.nc`.", ""]
    lines += ["| name | meaning | unit | also by | better | source |", "|---|---|---|---|---|---|"]
    for name, entry in sorted(INDICATORS.items(), key=lambda item: item[1].study_wide):
        cells = (entry.long_name, entry.units, entry.by, entry.better or "", entry.source)
        lines.append(f"| `{name}` | {' | '.join(cells)} |")
    return "\n".join([*lines, ""])


PAGES = {"configuration.md": configuration, "indicators.md": indicators}

if __name__ == "__main__":
    for page, write in PAGES.items():
        Path(__file__).with_name(page).write_text(write(), encoding="utf-8")
