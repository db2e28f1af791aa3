"""A disk cache of what was read from input files.

An entry is valid for as long as the file, the settings and the code stay the same.
"""

import hashlib
import json
import pickle
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from swellsite.core.atomic import atomic
from swellsite.core.contents import state_of
from swellsite.core.errors import InputError
from swellsite.core.locations import LIBRARY

T = TypeVar("T")


@dataclass(frozen=True)
class Cache:
    """A folder of cached results, which may be deleted at any time because all can be made again.

    `code` is a fingerprint of the code that makes the results.
    """

    folder: Path
    code: str

    def get(self, path: str, key: Any, make: Callable[..., T], *arguments: Any) -> T:
        """Return the cached result of `make(*arguments)`, computing and storing it if necessary.

        The result must depend only on the file at `path` and on `key`.
        """
        identity = json.dumps(
            [path, str(Path(path).resolve()), state_of(path), key, self.code], sort_keys=True
        )
        entry = self.folder / hashlib.sha256(identity.encode()).hexdigest()[:32]
        try:
            return pickle.loads(entry.read_bytes())
        except Exception:  # The entry is absent, damaged, or from other versions of the libraries.
            result = make(*arguments)
        # The disk may be full or read-only.
        with suppress(OSError, InputError), atomic(entry) as scratch:
            scratch.write_bytes(pickle.dumps(result))
        return result


def _code_fingerprint() -> str:
    """Return a hash of the source of the modules that decide what is read from a file."""
    files = sorted(
        file for layer in ("core", "readers") for file in (LIBRARY / layer).rglob("*.py")
    )
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


WORKING_CACHE = Cache(Path(".snakemake", "swellsite"), _code_fingerprint())
