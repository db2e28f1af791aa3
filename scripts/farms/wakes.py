from swellsite.workflow.job import run
from swellsite.core.conventions import Settings
from swellsite.farms.joint import choose_jointly
from swellsite.store import geopackage, netcdf
from swellsite.store.provenance import Provenance


def main(
    restrictions: str,
    islands: list[str],
    options: list[str],
    means: str,
    costs: Settings,
    method: Settings,
    choice: str,
    provenance: Provenance,
) -> None:
    paths = dict(zip(islands, options, strict=True))
    geopackage.write(
        choice, choose_jointly(paths, netcdf.read(means), costs, method, restrictions), provenance
    )


if __name__ == "__main__":
    run(main)
