from swellsite.workflow.job import run
from swellsite.core.conventions import Settings
from swellsite.demo.waves import write_year
from swellsite.store.provenance import Provenance
from swellsite.study import demo_grid


def main(year: str, chart: str, waves: str, config: Settings, provenance: Provenance) -> None:
    cells = demo_grid.cells(
        config["waves"].get("bbox")
    )  # the output's path holds their fingerprint
    write_year(waves, int(year), cells, chart, provenance)


if __name__ == "__main__":
    run(main)
