from swellsite.workflow.job import run
from swellsite.nearshore.site_resource import classified_together
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method


def main(
    parts: list[str],
    islands: list[str],
    method: Method,
    nearshore: list[str],
    provenance: Provenance,
) -> None:
    """Classify the sites of all islands together, and write each island's `nearshore.nc`."""
    by_island = classified_together([netcdf.read_fields(path) for path in parts], method)
    for island, path, fields in zip(islands, nearshore, by_island, strict=True):
        netcdf.write(
            path, fields, f"Wave resource of the sites: {island}", provenance, island=island
        )


if __name__ == "__main__":
    run(main)
