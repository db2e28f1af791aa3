"""Read the stored yields of converters into tables."""

from collections.abc import Container, Iterable, Sequence

import pandas as pd

from swellsite.core.conventions import Array
from swellsite.core.variants import Generator, labels
from swellsite.store import geopackage, netcdf
from swellsite.store.names import public_name

FIGURES = ("rated_power", "aep", "aep_p50", "aep_p90", "capacity_factor", "mvi_energy")


def stored_yields(path: str, names: Iterable[str]) -> tuple[dict[str, Array], dict[str, str]]:
    """Read the named variables from one converter's file of yields.

    Return them together with `site` or `cell_id`, and then the attributes `wec` and `estimated`.
    """
    stored = netcdf.read(path, {"site", "cell_id", *names})
    return stored, netcdf.attributes(path, ["wec", "estimated"])


def read_yields(paths: Iterable[str]) -> pd.DataFrame:
    """Read the `FIGURES` of a single device from these files of yields into one table.

    The table has a row for each `wec`, `generator`, and `cell_id` or `site`.
    """
    tables, names = (
        [],
        [public_name(name, generator) for name in FIGURES for generator in Generator],
    )
    for path in paths:
        stored, attrs = stored_yields(path, ["aep_loss", *names])
        shared: dict[str, object] = {
            name: stored[name] for name in ("site", "cell_id", "aep_loss") if name in stored
        }
        shared |= {"wec": attrs["wec"], "estimated": attrs["estimated"] == "true"}
        for generator in Generator:
            figures = {name: stored[public_name(name, generator)] for name in FIGURES}
            tables.append(pd.DataFrame(shared | figures | labels(generator)))
    return pd.concat(tables, ignore_index=True)


def yield_table(paths: Sequence[str]) -> pd.DataFrame:
    """Return a table of each converter's yield at each cell or site.

    It includes the places where the converter could not be installed.
    """
    tables = []
    for path in paths:
        stored, attrs = netcdf.read(path), netcdf.attributes(path, ["island", "wec", "estimated"])
        columns = {
            name: values
            for name, values in stored.items()
            if values.ndim == 1 and name not in ("month", "year")
        }
        is_estimated = attrs.pop("estimated") == "true"
        tables.append(pd.DataFrame(attrs | columns | {"estimated": is_estimated}))
    return geopackage.joined(tables)


def place_of(yields: Container[str]) -> str:
    """Return the name of the column that says where these yields are: `site` or `cell_id`.

    It is `site` if each site has its own waves, instead of those of a hindcast cell.
    """
    return "site" if "site" in yields else "cell_id"
