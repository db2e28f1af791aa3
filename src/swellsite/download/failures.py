"""The ways in which one try at a download can fail. `cache` turns them into an `InputError`."""

TRY_LATER = "Check the network, or try again later: what has arrived so far is kept."


class Failure(Exception):
    """A failed try at a download. `cause` says what went wrong, and `fix` what the user can do."""

    def __init__(self, cause: str, fix: str = TRY_LATER) -> None:
        super().__init__(cause)
        self.cause, self.fix = cause, fix


class TemporaryFailure(Failure):
    """A failure after which another try may succeed."""

    # This is true if the service has answered well since the last failure. The count of tries
    # then starts again.
    follows_progress = False


class PermanentFailure(Failure):
    """A failure that another try would only repeat."""


def is_temporary_status(status: int) -> bool:
    """Return whether an HTTP error status is worth another try."""
    return status in (408, 425, 429) or (status >= 500 and status != 501)


def spell(error: BaseException) -> str:
    """Return an exception's type and message as text for the user."""
    return f"{type(error).__name__}: {error}".removesuffix(": ")
