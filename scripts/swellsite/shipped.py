"""Where the files that come with Swellsite are, in a checkout and in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
ROOT = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parents[1]
CONFIG = ROOT / "config"
WECS = ROOT / "resources" / "wecs"
CANARY = ROOT / "resources" / "canary"
