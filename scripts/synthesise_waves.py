from _job import run
from swellsite.conventions import Settings
from swellsite.download import demo, demo_grid
from swellsite.store.provenance import Provenance


def synthesise_waves(
    year: str, chart: str, waves: str, config: Settings, provenance: Provenance
) -> None:
    cells = demo_grid.cells(
        config["waves"].get("bbox")
    )  # the output's path holds their fingerprint
    demo.write_year(waves, int(year), cells, chart, provenance)


if __name__ == "__main__":
    run(synthesise_waves)
