"""Draw the demo's rules, coloured by stage, as `docs/rules.png`: `make rule-graph`."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from matplotlib import colormaps
from matplotlib.colors import to_hex

ROOT = Path(__file__).parents[1]


def _output(*words: str | Path, given: bytes = b"") -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        return subprocess.run(
            words, input=given, cwd=folder, check=True, capture_output=True
        ).stdout


def graph() -> str:
    """Snakemake's rule graph in Graphviz's language. Each rule is labelled with its stage."""
    text = _output(
        sys.executable, "-m", "snakemake", "--rulegraph", "-s", ROOT / "Snakefile"
    ).decode()
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', text))
    lines = [
        "digraph {",
        "graph [rankdir=LR, nodesep=0.12, ranksep=0.25]",
        "edge [color=gray55, arrowsize=0.6]",
    ]
    lines.append('node [shape=box, style="rounded,filled", fontname=sans, fontsize=11, penwidth=0]')
    stages = re.findall(r"rules/(\w+)\.smk", (ROOT / "Snakefile").read_text())
    for number, stage in enumerate(stages):
        source = (ROOT / f"rules/{stage}.smk").read_text()
        colour = to_hex(colormaps["tab20"](number % 10 * 2 + 1))
        for rule in re.findall(r"^(?:use rule \w+ as|rule) (\w+)", source, re.MULTILINE):
            if rule in names.values():
                label = f'<{rule}<br/><font point-size="8">{stage}</font>>'
                lines.append(f'{rule} [label={label}, fillcolor="{colour}"]')
    edges = sorted((names[a], names[b]) for a, b in re.findall(r"(\d+) -> (\d+)", text))
    return "\n".join([*lines, *(f"{a} -> {b}" for a, b in edges if b != "all"), "}"])


if __name__ == "__main__":
    direct = _output("tred", given=graph().encode())  # without the edges that others imply
    (ROOT / "docs/rules.png").write_bytes(_output("dot", "-Tpng", given=direct))
