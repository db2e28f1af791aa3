import shutil

from swellsite.workflow.job import run
from swellsite.core.atomic import atomic


def main(unpriced: str, network: str) -> None:
    with atomic(network) as scratch:
        try:
            scratch.hardlink_to(unpriced)
        except OSError:  # not every file system has links
            shutil.copyfile(unpriced, scratch)


if __name__ == "__main__":
    run(main)
