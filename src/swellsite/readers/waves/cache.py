"""What was learnt of an input file, kept while file, settings and code stay the same."""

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
    """A folder that may be deleted at any time. It holds nothing that cannot be made again."""

    folder: Path
    code: str

    def get(self, path: str, key: Any, make: Callable[..., T], *arguments: Any) -> T:
        """`make(*arguments)`, which depends only on the file and the key."""
        identity = json.dumps(
            [path, str(Path(path).resolve()), state_of(path), key, self.code], sort_keys=True
        )
        entry = self.folder / hashlib.sha256(identity.encode()).hexdigest()[:32]
        try:
            return pickle.loads(entry.read_bytes())
        except Exception:  # absent, damaged, or from other versions of the libraries
            made = make(*arguments)
        with suppress(OSError, InputError), atomic(entry) as scratch:  # it may be full or read-only
            scratch.write_bytes(pickle.dumps(made))
        return made


def _code() -> str:
    """A fingerprint of the modules that decide what is learnt of a file."""
    files = sorted(
        file for layer in ("core", "readers") for file in (LIBRARY / layer).rglob("*.py")
    )
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


WORKING_CACHE = Cache(Path(".snakemake", "swellsite"), _code())
