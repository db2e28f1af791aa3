"""Report how a file was read: which columns were used, and what was assumed.

Readers log what they used and assumed as information, and what deserves a second look as a warning.
`swellsite check` prints both, and results keep the warnings as notes.
"""

import logging
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field

from swellsite.core.settings import Settings

log = logging.getLogger(__name__)


def list_columns(used: Mapping[str, str], unused: Iterable[str], noun: str = "columns") -> None:
    """Log which columns or variables of a file were used, and which were not.

    `used` maps the name of each used column to its role, such as "demand".
    """
    if used:
        roles = (name if name == role else f"{name} as {role}" for name, role in used.items())
        log.info(f"{noun} used: {', '.join(roles)}")
    if unused_names := [name for name in unused if name]:
        log.info(f"{noun} not used: {', '.join(unused_names)}")


def warn_of_ignored_settings(settings: Settings, keys: Iterable[str], file: str, kind: str) -> None:
    """Warn about any of these `keys` that the user set, since they do nothing for this file.

    `kind` describes the file in the warning, such as "a raster".
    """
    if ignored := [key for key in keys if key in settings.model_fields_set]:
        log.warning(f"{file}: it is {kind}, so `{'`, `'.join(ignored)}` has no effect.")


class _Listener(logging.Handler):
    """A log handler that passes each message to a callback, with whether it is a warning."""

    def __init__(self, hear: Callable[[str, bool], None]) -> None:
        super().__init__(logging.INFO)
        self._hear = hear

    def emit(self, record: logging.LogRecord) -> None:
        self._hear(record.getMessage(), record.levelno >= logging.WARNING)


@contextmanager
def listening(name: str, hear: Callable[[str, bool], None]) -> Iterator[None]:
    """Send a logger's messages to a callback, instead of its handlers, within a `with` block.

    `hear` receives each message, and whether it is a warning.
    """
    logger = logging.getLogger(name)
    level, previous = logger.level, (logger.handlers, logger.propagate)
    logger.setLevel(logging.INFO)
    logger.handlers, logger.propagate = [_Listener(hear)], False
    try:
        yield
    finally:
        logger.setLevel(level)
        logger.handlers, logger.propagate = previous


@dataclass
class Account:
    """The information (`lines`) and warnings (`notes`) that were logged while a file was read.

    They are stored for files that are read once and then taken from a cache.
    """

    lines: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # These lack the file's name in front.


@contextmanager
def collecting_messages(file: str) -> Iterator[Account]:
    """Collect the messages that the readers log within a `with` block, each only once."""
    account = Account()

    def record_message(message: str, is_warning: bool) -> None:
        """Add a message to the account, unless it is already there."""
        messages = account.notes if is_warning else account.lines
        if (text := message.removeprefix(f"{file}: ")) not in messages:
            messages.append(text)

    with listening("swellsite.readers", record_message):
        yield account
