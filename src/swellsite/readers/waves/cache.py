"""What was learnt of a wave file, kept while file, settings and code stay the same."""

import hashlib
import json
import pickle
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from swellsite.core.atomic import atomic
from swellsite.core.locations import LIBRARY

T = TypeVar("T")


def state_of(path: str) -> tuple[int, int]:
    """The size and the latest change of a file, or of all the files in a Zarr store."""
    found = [f.stat() for f in (Path(path).rglob("*") if Path(path).is_dir() else [Path(path)])]
    return sum(f.st_size for f in found), max((f.st_mtime_ns for f in found), default=0)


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
        with atomic(entry) as scratch:
            scratch.write_bytes(pickle.dumps(made))
        return made


def _code() -> str:
    """A fingerprint of the modules that decide what is learnt of a file."""
    files = sorted(
        file for layer in ("core", "readers") for file in (LIBRARY / layer).rglob("*.py")
    )
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


WORKING_CACHE = Cache(Path(".snakemake", "swellsite"), _code())
