"""The paths of the files that come with Swellsite, in a clone and in an installed wheel."""

from pathlib import Path

LIBRARY = Path(__file__).parents[1]
ROOT = LIBRARY / "bundled" if (LIBRARY / "bundled").is_dir() else LIBRARY.parents[1]
SCRIPTS = ROOT / "scripts"
CONFIG = ROOT / "config"
WECS = ROOT / "resources" / "wecs"
CANARY = ROOT / "resources" / "canary"


def named(path: Path) -> str:
    """Return a path in the form in which results record it.

    A file that comes with Swellsite is named as in a study file (`resources/...`), wherever
    Swellsite is installed. Any other path is left as it is.
    """
    for folder in (WECS, CANARY):
        if path.resolve().is_relative_to(folder.resolve()):
            return path.resolve().relative_to(ROOT.resolve()).as_posix()
    return str(path)
