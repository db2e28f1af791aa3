"""Fingerprints of the library's code, so that an edit reruns the jobs and loops that use it."""

import hashlib
import re
from functools import cache
from pathlib import Path

from swellsite.core.locations import LIBRARY

# An edit to these modules either changes no result, or reaches a job through its params.
_UNTRACKED = (
    "workflow/",
    "core/version.py",
    "study/settings/method/",
    "study/settings/study_file.py",
)
_IMPORT = re.compile(r"^ *from swellsite([\w.]*) import (\([^)]*\)|[^#\n]*)", re.MULTILINE)


def modules_used(source: Path) -> set[Path]:
    """Return the paths of the library's modules that a file imports, directly or indirectly."""
    modules: set[Path] = set()
    waiting = [source]
    while waiting:
        new_modules = _direct_imports(waiting.pop()) - modules
        modules |= new_modules
        waiting += new_modules
    return modules


def fingerprint(source: Path) -> str:
    """Return a short hash of a source file and of every library module that it uses.

    The hash also covers each module's folder of data files, such as `page_files` for `page.py`.
    """
    modules = {source, *modules_used(source)}
    texts = sorted(
        (path.parts, text) for m in modules for path, text in _module_contents(m).items()
    )
    return hashlib.sha256(b"".join(text for _, text in texts)).hexdigest()[:16]


@cache
def _module_contents(module: Path) -> dict[Path, bytes]:
    """Return the contents of a module and of the files in its `<module>_files` folder, by path."""
    files = module.parent.glob(f"{module.stem}_files/**/*.*")
    return {path: path.read_bytes() for path in (module, *files)}


@cache
def _direct_imports(source: Path) -> frozenset[Path]:
    """Return the paths of the library's tracked modules that a source file imports directly."""
    paths = []
    for module, names in _IMPORT.findall(source.read_text(encoding="utf-8")):
        base = LIBRARY.joinpath(*module.split("."))
        paths += [base.with_suffix(".py"), *(base / f"{n}.py" for n in re.findall(r"\w+", names))]
    return frozenset(
        path
        for path in paths
        if path.is_file() and not path.relative_to(LIBRARY).as_posix().startswith(_UNTRACKED)
    )
