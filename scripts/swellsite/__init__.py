"""Swellsite: where to put which wave farm, and how much of the demand it would meet.

The names in `__all__` are public. The modules of this package are internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from swellsite import shipped
from swellsite.errors import InputError

if TYPE_CHECKING:
    from swellsite.notebook import resource, wave_power, yields

__version__ = "0.1.0"
__all__ = ["SNAKEFILE", "InputError", "resource", "wave_power", "yields"]

SNAKEFILE = str(shipped.ROOT / "Snakefile")


def __getattr__(name: str) -> Any:
    """The functions are imported on first use, because every job imports this package."""
    if name in __all__:
        return getattr(import_module("swellsite.notebook"), name)
    raise AttributeError(f"module 'swellsite' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
