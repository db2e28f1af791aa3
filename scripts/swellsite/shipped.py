"""Where the files that come with Swellsite are, in a checkout and in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
ROOT = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parents[1]
CONFIG = ROOT / "config"
WECS = ROOT / "resources" / "wecs"
CANARY = ROOT / "resources" / "canary"


def named(path: Path) -> str:
    """A path as results record it: a shipped file as a study names it, wherever it is installed."""
    for folder in (WECS, CANARY):
        if path.resolve().is_relative_to(folder.resolve()):
            return path.resolve().relative_to(ROOT.resolve()).as_posix()
    return str(path)
