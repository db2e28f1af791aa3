"""Naming the folder in which the download for a request to an outside service is stored."""

import hashlib
import json
import re
from pathlib import Path

from swellsite.study.settings.downloads import Downloads


def digest(request: object) -> str:
    """Return a hash of 12 characters that identifies a request.

    Earlier downloads are found by this hash, so the way it is computed must never change.
    """
    return hashlib.sha256(json.dumps(request, sort_keys=True).encode()).hexdigest()[:12]


def folder_for(downloads: Downloads, kind: str, label: str, request: object) -> Path:
    """Return the folder for a request's download: `<downloads.folder>/<kind>/<label>_<hash>`.

    The label only helps people to find the folder.
    """
    name = re.sub(r"[^A-Za-z0-9._-]+", "-", label)[:80]
    return Path(downloads.folder, kind, f"{name}_{digest(request)}")
