"""Swellsite: where to put which wave farm, and how much of the demand it would meet.

The names in `__all__` are public. The modules of this package are internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from swellsite.core import locations
from swellsite.core.errors import InputError
from swellsite.core.version import __version__ as __version__

if TYPE_CHECKING:
    from swellsite.api import nearshore_waves, resource, wave_power, yields

__all__ = ["SNAKEFILE", "InputError", "nearshore_waves", "resource", "wave_power", "yields"]

SNAKEFILE = str(locations.ROOT / "Snakefile")


def __getattr__(name: str) -> Any:
    """Import a public function on its first use, because every job imports this package."""
    if name in __all__:
        return getattr(import_module("swellsite.api"), name)
    raise AttributeError(f"module 'swellsite' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
