from swellsite.workflow.job import run
from swellsite.figures.files import save
from swellsite.figures.validation import quantile_figure
from swellsite.nearshore.site_states import SiteStates
from swellsite.store import netcdf
from swellsite.store.csv_files import write_csv
from swellsite.store.provenance import Provenance
from swellsite.study.settings.method import Method
from swellsite.study.settings.waves import Buoy
from swellsite.validation.pairs import pair_with_buoy, summary_table


def main(
    states: list[str],
    cells: str,
    buoys: dict[str, Buoy],
    method: Method,
    csv: str,
    figure: str,
    provenance: Provenance,
    rays: str | None = None,
) -> None:
    """Compare the modelled waves with each buoy, and write the statistics and a quantile figure."""
    cell_list = netcdf.read(cells)
    at_buoys = SiteStates(None, states, cell_list, rays, None, method)
    pairs = {
        name: pair_with_buoy(buoy, at_buoys, cell_list, method) for name, buoy in buoys.items()
    }
    write_csv(csv, summary_table(pairs), provenance)
    save(quantile_figure(pairs), figure, provenance)


if __name__ == "__main__":
    run(main)
