"""Where the files that come with Swellsite are, in a checkout and in an installed wheel."""

from pathlib import Path

LIBRARY = Path(__file__).parents[1]
ROOT = LIBRARY / "bundled" if (LIBRARY / "bundled").is_dir() else LIBRARY.parents[1]
SCRIPTS = ROOT / "scripts"
CONFIG = ROOT / "config"
WECS = ROOT / "resources" / "wecs"
CANARY = ROOT / "resources" / "canary"


def named(path: Path) -> str:
    """A path as results record it: a bundled file as a study names it, wherever it is installed."""
    for folder in (WECS, CANARY):
        if path.resolve().is_relative_to(folder.resolve()):
            return path.resolve().relative_to(ROOT.resolve()).as_posix()
    return str(path)
