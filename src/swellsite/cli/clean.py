"""`swellsite clean`, which removes the results that an earlier form of a study has left."""

from swellsite.cli.run import plan_study
from swellsite.core import disk
from swellsite.core.errors import InputError
from swellsite.workflow import handover, internals, locks

_DRY_RUN = {"--dry-run", "-n"}


def clean_study(words: list[str]) -> int:
    """Remove a study's leftover results, and return the exit status.

    `words` are the command-line arguments after `clean`. With `--dry-run`, the files are only
    listed. Files that were edited after Swellsite wrote them are kept.
    """
    locks.clear_if_dead()
    if internals.lock_files():
        raise InputError(locks.IN_USE)
    if status := plan_study([word for word in words if word not in _DRY_RUN]):
        return status
    if not handover.LEFTOVERS:
        raise InputError("`swellsite clean` takes a study, but no target. Leave that out.")
    for leftovers in handover.LEFTOVERS.values():
        for path in leftovers.unchanged:
            print(path)
        if _DRY_RUN & set(words):
            print(f"{len(leftovers.unchanged):,} leftover file(s) would be removed.")
        else:
            for path in leftovers.unchanged:
                disk.require_writable(path)
            leftovers.remove()
            print(f"Removed {len(leftovers.unchanged):,} leftover file(s).")
        if notice := leftovers.notice_of_edited():
            print(notice)
    return 0
