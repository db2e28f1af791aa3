"""The folder of downloads. Each file is fetched once, by one job, and kept only if complete."""

import json
import logging
import time
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from swellsite.core.atomic import atomic
from swellsite.core.errors import InputError
from swellsite.core.secrets import scrub
from swellsite.download.failures import Failure, PermanentFailure, TemporaryFailure
from swellsite.study.settings.downloads import Downloads

log = logging.getLogger(__name__)

_LONGEST_WAIT_S = 900
_MAX_CAUSE_LENGTH = 600


@dataclass(frozen=True)
class DownloadCache:
    """The folder that holds the downloaded files of one request to a service."""

    folder: Path
    source: str  # This is the service's name in messages.
    request: Mapping[str, Any]  # This is written to request.json, so it must hold no secrets.
    downloads: Downloads
    secrets: Collection[str] = field(default=(), repr=False)

    def fetch(self, name: str, what: str, make: Callable[[Path], None]) -> Path:
        """Return the path of the file or folder `name`, and download it first if it is missing.

        `make` downloads it to the path that it is given, and verifies it. `what` describes it in
        messages.
        """
        target = self.folder / name
        if target.exists():
            return target
        from filelock import FileLock

        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with FileLock(self.folder / f".{name}.lock"):
                if not target.exists():
                    self._write_request_file()
                    self._download_with_retries(target, what, make)
            return target
        except OSError as error:
            cause = self._safe_text(str(error))
        raise InputError(
            f"{self.source}: cannot store {what} in {self.folder} ({cause}). Free some space, or "
            "set downloads.folder to a folder that you may write to."
        )

    def _download_with_retries(self, target: Path, what: str, make: Callable[[Path], None]) -> None:
        """Call `make` until it succeeds, and double the wait after each temporary failure.

        Raise an `InputError` after a permanent failure, or when the allowed tries are used up.
        """
        tries, failed_tries = self.downloads.tries, 0
        while True:
            log.info("%s: fetching %s", self.source, what)
            try:
                with atomic(target) as scratch:
                    make(scratch)
                log.info("Kept %s", target)
                return
            except Failure as failure:
                cause, fix = self._safe_text(failure.cause), failure.fix
                failed_tries = (
                    1
                    if isinstance(failure, TemporaryFailure) and failure.follows_progress
                    else failed_tries + 1
                )
                if isinstance(failure, PermanentFailure) or failed_tries == tries:
                    break
            first_wait_s = self.downloads.wait_s
            wait_s = min(first_wait_s * 2 ** (failed_tries - 1), max(first_wait_s, _LONGEST_WAIT_S))
            log.info("Try %d of %d failed: %s. Waiting %g s", failed_tries, tries, cause, wait_s)
            time.sleep(wait_s)
        # Raise outside the `except` block, so that no chained error can show a secret.
        after = f" in {failed_tries} tries" if failed_tries > 1 else ""
        raise InputError(f"{self.source}: could not get {what}{after}: {cause}. {fix}")

    def _write_request_file(self) -> None:
        """Write `request.json`, which says what was asked for, unless the folder already has it."""
        if not (path := self.folder / "request.json").exists():
            with atomic(path) as scratch:
                scratch.write_text(json.dumps(self.request, indent=2) + "\n")

    def _safe_text(self, cause: str) -> str:
        """Return the cause of a failure for a message: on one line, shortened, without secrets."""
        text = " ".join(scrub(cause, self.secrets).split()).rstrip(".")
        return text if len(text) <= _MAX_CAUSE_LENGTH else text[:_MAX_CAUSE_LENGTH] + " […]"
