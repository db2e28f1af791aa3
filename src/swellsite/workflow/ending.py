"""The last words of a run."""

from pathlib import Path


def ending(results: Path) -> str:
    """The headline results, and where the atlas is."""
    summary = (results / "summary.txt").read_text(encoding="utf-8")
    return f"\n{summary}\nThe atlas is {results / 'atlas.html'}\nResults are in {results}"
