import shutil

from swellsite.workflow.job import run
from swellsite.core.atomic import atomic


def main(unpriced: str, network: str) -> None:
    """Publish the farms' output under its final name, as a hard link or else as a copy."""
    with atomic(network) as scratch:
        try:
            scratch.hardlink_to(unpriced)
        except OSError:  # Not every file system has links.
            shutil.copyfile(unpriced, scratch)


if __name__ == "__main__":
    run(main)
