from collections.abc import Mapping

from swellsite.workflow.job import run
from swellsite.farms.indices import Means
from swellsite.farms.joint import choose_jointly
from swellsite.store import geopackage, netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.device import DeviceCost
from swellsite.study.settings.method import Method


def main(
    restrictions: str,
    islands: list[str],
    options: list[str],
    means: str,
    costs: Mapping[str, DeviceCost],
    method: Method,
    choice: str,
    provenance: Provenance,
) -> None:
    """Choose the farms of all islands together, avoiding wake conflicts, and write the choice."""
    paths = dict(zip(islands, options, strict=True))
    geopackage.write(
        choice,
        choose_jointly(paths, Means.from_file(netcdf.read(means)), costs, method, restrictions),
        provenance,
    )


if __name__ == "__main__":
    run(main)
