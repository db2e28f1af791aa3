"""Write the reference pages, the schemas and the defaults from the code: `make docs`."""

import textwrap
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

import yaml

from swellsite.classify import study_wide  # noqa: F401  (its formulas enter the table)
from swellsite.core.settings import Settings
from swellsite.kpis import evaluate  # noqa: F401  (likewise)
from swellsite.kpis.indicators import INDICATORS
from swellsite.readers.waves.providers.declaration import Provider, listed
from swellsite.readers.waves.providers.recognition import PROVIDERS
from swellsite.readers.waves.quantities import NAMES, ROLES
from swellsite.store import table_layouts
from swellsite.study.schema import Schema, optional_keys, schema_of
from swellsite.study.settings.device import DeviceFile
from swellsite.study.settings.study_file import StudyFile

GENERATED = "Written by `make docs`. Edit its sources instead."


def _page(title: str, *lines: str) -> str:
    return "\n".join([f"# {title}", "", f"<!-- {GENERATED} -->", "", *lines, ""])


def _inline(value: object) -> str:
    return yaml.safe_dump([value], default_flow_style=True, width=1000).strip()[1:-1]


def _rows(node: Schema, place: str, seen: dict[str, str]) -> Iterator[str]:
    """A row for each key. Keys that were described under another are only listed."""
    for holder, label in (("additionalProperties", "<name>"), ("items", "[]")):
        if isinstance(node.get(holder), dict) and "properties" in node[holder]:
            yield from _rows(node[holder], f"{place}{label}.".replace(".[]", "[]"), seen)
    repeated: dict[str, list[str]] = {}
    children = node.get("properties", {})
    # Keys that a list's entries share with its parent are described under the parent.
    for key in sorted(
        children, key=lambda key: "properties" in children[key].get("items", {}) and bool(place)
    ):
        child = children[key]
        if (first := seen.setdefault(f"{key} {child}", place)) != place:
            repeated.setdefault(first, []).append(key)
            continue
        choices = child.get("enum") or child.get("propertyNames", {}).get("enum", ())
        words = child["description"] + (
            f" ({', '.join(f'`{c}`' for c in choices)})" if choices else ""
        )
        has_default = child.get("default", "") not in ("", [], {})
        default = f"`{_inline(child['default'])}`" if has_default else ""
        yield f"| `{place}{key}` | {words.replace('|', '&#124;')} | {default} |"
        yield from _rows(child, f"{place}{key}.", seen)
    for first, keys in repeated.items():
        yield f"| `{place}` {', '.join(f'`{key}`' for key in keys)} | As under `{first[:-1]}`. | |"


def configuration() -> str:
    """Every key of a study and of a device file."""
    head = ["", "| key | meaning | default |", "|---|---|---|"]
    lines = ["## A study", ""]
    lines += ["Only `name` and `waves.source` are required. Relative paths start from the working"]
    lines += ["directory. An unknown key or a bad value is refused before any job starts."]
    lines += ["An optional key that is empty or `null` counts as left out."]
    lines += [*head, *_rows(schema_of(StudyFile), "", {}), "", "## A device file"]
    return _page("Configuration", *lines, *head, *_rows(schema_of(DeviceFile), "", {}))


def indicators() -> str:
    """Every variable of resource.nc."""
    lines = ["The variables of `resource.nc`.", ""]
    lines += ["| name | meaning | unit | also by | better | source |", "|---|---|---|---|---|---|"]
    for name, entry in sorted(INDICATORS.items(), key=lambda item: item[1].study_wide):
        cells = (entry.long_name, entry.units, entry.by, entry.better or "", entry.source)
        lines.append(f"| `{name}` | {' | '.join(cells)} |")
    return _page("Indicators", *lines)


def tables() -> str:
    """The tables that pass between stages."""
    lines = [
        "A figure may come in variants. In the library, a table has a row for each thing and",
        "variant, and the variant is a value in the column `scale`, `generator` or `basis`. A file",
        "has a row for each thing, and a column for each variant, whose name has a suffix:",
        "",
        "| column in the library | without a suffix | with one |",
        "|---|---|---|",
        "| `scale` | `single`, one device | `farm`: `_farm` |",
        "| `generator` | `rated` | `optimised`: `_optimised` |",
        "| `basis` | `gross` demand | `net`: `_net` |",
        "",
        "[Results](results.md) and [Indicators](indicators.md) say what the columns mean.",
    ]
    for shape in (
        found for found in vars(table_layouts).values() if isinstance(found, table_layouts.Shape)
    ):
        lines += ["", f"## {shape.where}", "", f"A row is {shape.row}.", ""]
        lines += [f"- Columns: {', '.join(f'`{name}`' for name in shape.columns.split())}."]
        for kinds in dict.fromkeys(shape.varies.values()):
            figures = ", ".join(f"`{name}`" for name, own in shape.varies.items() if own == kinds)
            lines += [f"- By {' and '.join(kind.__name__.lower() for kind in kinds)}: {figures}."]
    return _page("The tables between stages", *lines)


def providers() -> str:
    """What is known of each provider's files."""
    lines = [
        "A file is first told by its names. Its provider's names then come before the common ones.",
        "",
        "| provider | its names | what else is applied | checked against |",
        "|---|---|---|---|",
    ]
    for provider in sorted(PROVIDERS, key=lambda provider: provider.name.casefold()):
        names = "; ".join(f"{what}: {_coded(listed(own))}" for what, own in provider.names.items())
        customs = " ".join(_customs(provider))
        lines.append(f"| {provider.name} | {names} | {customs} | {provider.basis} |")
    lines += ["", "## Common names", "", "| what | names, best first |", "|---|---|"]
    lines += [f"| `{what}` | {_coded(own)} |" for what, own in (NAMES | ROLES).items() if own]
    return _page("Providers of waves", *lines)


def _coded(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _customs(provider: Provider) -> Iterator[str]:
    for flag, what in provider.rejects.items():
        yield f"Flag {flag} rejects {_coded(listed(what)) or 'the row'}."
    yield from (f"In `{name}`, {value:g} is missing." for name, value in provider.missing.items())
    holds = {
        f"Times are in {provider.zone}.": provider.zone,
        "Dates have the month first.": provider.date_order == "month_first",
        "Longitudes count westwards.": provider.counts_west,
        "Directions may pass 360°.": provider.overshoots,
        "A later name fills the gaps of an earlier one.": provider.fills_gaps,
        "Of repeated headings, the first is the whole sea's.": provider.repeats,
        f"{provider.doubt[:1].upper()}{provider.doubt[1:]}.": provider.doubt,
        provider.remark: provider.remark,
    }
    yield from (sentence for sentence, is_so in holds.items() if is_so)


def _with_nulls(node: Schema, is_optional: bool = False) -> Schema:
    """Return the schema with `null` allowed for every optional key."""
    node, optional = dict(node), optional_keys(node)
    if is_optional:
        node["type"] = [
            *([node["type"]] if isinstance(node["type"], str) else node["type"]),
            "null",
        ]
        node |= {"enum": [*node["enum"], None]} if "enum" in node else {}
    if "properties" in node:
        children = node["properties"].items()
        node["properties"] = {key: _with_nulls(child, key in optional) for key, child in children}
    for holder in ("additionalProperties", "items"):
        if isinstance(node.get(holder), dict):
            node[holder] = _with_nulls(node[holder], bool(optional))
    return node


def schema(model: type[Settings]) -> str:
    """For editors. Checks of order, of names and across keys are in the models alone."""
    whole = {"$schema": "https://json-schema.org/draft/2020-12/schema"} | schema_of(model)
    whole = _with_nulls(whole)
    text = yaml.safe_dump(
        whole, sort_keys=False, allow_unicode=True, default_flow_style=None, width=100
    )
    return f"# {GENERATED}\n{text}"


def _default_lines(node: Schema, indent: str) -> Iterator[str]:
    for key, child in node.items():
        yield from textwrap.wrap(
            child["description"], 100, initial_indent=f"{indent}# ", subsequent_indent=f"{indent}# "
        )
        if "properties" in child:
            yield f"{indent}{key}:"
            yield from _default_lines(child["properties"], f"{indent}  ")
        else:
            yield f"{indent}{key}: {_inline(child.get('default'))}"


def defaults() -> str:
    """Those of the sections in which every key has one."""
    sections = {key: schema_of(StudyFile)["properties"][key] for key in ("downloads", "method")}
    head = [f"# {GENERATED}", "# A study overrides any of these defaults, key by key.", ""]
    return "\n".join([*head, *_default_lines(sections, ""), ""])


FILES: dict[str, Callable[[], str]] = {
    "docs/configuration.md": configuration,
    "docs/indicators.md": indicators,
    "docs/providers.md": providers,
    "docs/tables.md": tables,
    "config/schema.yaml": partial(schema, StudyFile),
    "config/device.schema.yaml": partial(schema, DeviceFile),
    "config/defaults.yaml": defaults,
}

if __name__ == "__main__":
    for name, write in FILES.items():
        (Path(__file__).parents[1] / name).write_text(write(), encoding="utf-8")
