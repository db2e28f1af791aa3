"""Where the answer to a request to an outside service is stored."""

import hashlib
import json
import re
from pathlib import Path

from swellsite.study.settings.downloads import Downloads


def digest(request: object) -> str:
    """A short name for a request. Kept files are found by it, so it must never change."""
    return hashlib.sha256(json.dumps(request, sort_keys=True).encode()).hexdigest()[:12]


def folder_for(downloads: Downloads, kind: str, label: str, request: object) -> Path:
    """The folder of a request. The label only helps people to find it."""
    name = re.sub(r"[^A-Za-z0-9._-]+", "-", label)[:80]
    return Path(downloads.folder, kind, f"{name}_{digest(request)}")
