"""Import the optional libraries that only some file formats need."""

from importlib import import_module
from typing import Any

from swellsite.core.errors import InputError


def library(module: str, extra: str, kind: str, file: str) -> Any:
    """Import an optional module, or raise an error that says which pip `extra` installs it.

    `kind` says what needs the module, and `file` names the input, both for that message.
    """
    try:
        return import_module(module)
    except (ImportError, RuntimeError) as error:  # Without ecCodes, cfgrib raises RuntimeError.
        raise InputError(
            f"{file}: {kind} needs a library that is missing ({error}). Run "
            f'`pip install ".[{extra}]"` in a clone of Swellsite.'
        ) from None
