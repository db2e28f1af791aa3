"""Fingerprints of the library's code, so that an edit reruns the jobs and loops that use it."""

import hashlib
import re
from functools import cache
from pathlib import Path

from swellsite.core.locations import LIBRARY

# Edits to these change no result, or reach a job through its params.
_UNTRACKED = (
    "workflow/",
    "core/version.py",
    "study/settings/method/",
    "study/settings/study_file.py",
)
_IMPORT = re.compile(r"^ *from swellsite([\w.]*) import (\([^)]*\)|[^#\n]*)", re.MULTILINE)


def modules_used(source: Path) -> set[Path]:
    """The library's modules that a file imports, directly or not."""
    found: set[Path] = set()
    waiting = [source]
    while waiting:
        new = _imported(waiting.pop()) - found
        found |= new
        waiting += new
    return found


def fingerprint(source: Path) -> str:
    """Changes with the file, any module that it uses, or their own folders (`page_files`)."""
    modules = {source, *modules_used(source)}
    texts = sorted((path.parts, text) for m in modules for path, text in _texts(m).items())
    return hashlib.sha256(b"".join(text for _, text in texts)).hexdigest()[:16]


@cache
def _texts(module: Path) -> dict[Path, bytes]:
    files = module.parent.glob(f"{module.stem}_files/**/*.*")
    return {path: path.read_bytes() for path in (module, *files)}


@cache
def _imported(source: Path) -> frozenset[Path]:
    paths = []
    for module, names in _IMPORT.findall(source.read_text(encoding="utf-8")):
        base = LIBRARY.joinpath(*module.split("."))
        paths += [base.with_suffix(".py"), *(base / f"{n}.py" for n in re.findall(r"\w+", names))]
    return frozenset(
        path
        for path in paths
        if path.is_file() and not path.relative_to(LIBRARY).as_posix().startswith(_UNTRACKED)
    )
