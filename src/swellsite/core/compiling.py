"""Compile loops with Numba, and cache them on disk for as long as their code is unchanged."""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from swellsite.core.tracking import fingerprint

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(**options: Any) -> Callable[[Function], Function]:
    """Return a decorator that acts as `numba.njit(cache=True)` with these further options.

    Numba builds into a loop the functions and constants that it takes from other modules, but it
    watches only the loop's own file for edits. It names its cache files after the function, so
    that name is given a fingerprint of every module that the file imports.
    """

    def decorate(function: Function) -> Function:
        """Add the fingerprint of its code to the function's name, and compile it with Numba."""
        function.__qualname__ += f"_{fingerprint(Path(inspect.getfile(function)))}"
        return cast(Function, numba.njit(cache=True, **options)(function))

    return decorate
