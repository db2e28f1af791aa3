"""The stored yields of converters, as tables."""

from collections.abc import Container, Iterable, Sequence

import pandas as pd

from swellsite.core.variants import Generator, labels
from swellsite.store import geopackage, netcdf
from swellsite.store.gathering import labelled
from swellsite.store.names import public_name

FIGURES = ("rated_power", "aep", "aep_p50", "aep_p90", "capacity_factor", "mvi_energy")


def read_yields(paths: Iterable[str]) -> pd.DataFrame:
    """`FIGURES` of one device, in a row for each `wec`, `generator`, and `cell_id` or `site`."""
    tables = []
    for path in paths:
        stored, attrs = netcdf.read(path), netcdf.attributes(path)
        shared: dict[str, object] = {
            name: stored[name] for name in ("site", "cell_id", "aep_loss") if name in stored
        }
        shared |= {"wec": attrs["wec"], "estimated": attrs["estimated"] == "true"}
        for generator in Generator:
            own = {name: stored[public_name(name, generator)] for name in FIGURES}
            tables.append(pd.DataFrame(shared | own).assign(**labels(generator)))
    return pd.concat(tables, ignore_index=True)


def yield_table(paths: Sequence[str]) -> pd.DataFrame:
    """Each converter's figures at each cell or site, whether or not it could be installed there."""
    tables = []
    for path in paths:
        attrs, fields = netcdf.attributes(path), netcdf.read_fields(path)
        table = pd.DataFrame(
            {name: f.values for name, f in fields.items() if f.dims in (("cell",), ("site",))}
        )
        table["estimated"] = attrs["estimated"] == "true"
        tables.append(labelled(table, {"island": attrs["island"], "wec": attrs["wec"]}))
    return geopackage.joined(tables)


def place_of(yields: Container[str]) -> str:
    """The name of what these yields are by: the site, if it has waves of its own."""
    return "site" if "site" in yields else "cell_id"
