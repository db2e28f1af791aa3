"""The stored yields of converters, as tables."""

from collections.abc import Container, Iterable, Sequence

import pandas as pd

from swellsite.core.conventions import Array
from swellsite.core.variants import Generator, labels
from swellsite.store import geopackage, netcdf
from swellsite.store.names import public_name

FIGURES = ("rated_power", "aep", "aep_p50", "aep_p90", "capacity_factor", "mvi_energy")


def stored_yields(path: str, names: Iterable[str]) -> tuple[dict[str, Array], dict[str, str]]:
    """These variables of one converter, with their places; and its `wec` and `estimated`."""
    stored = netcdf.read(path, {"site", "cell_id", *names})
    return stored, netcdf.attributes(path, ["wec", "estimated"])


def read_yields(paths: Iterable[str]) -> pd.DataFrame:
    """`FIGURES` of one device, in a row for each `wec`, `generator`, and `cell_id` or `site`."""
    tables, names = [], [public_name(name, own) for name in FIGURES for own in Generator]
    for path in paths:
        stored, attrs = stored_yields(path, ["aep_loss", *names])
        shared: dict[str, object] = {
            name: stored[name] for name in ("site", "cell_id", "aep_loss") if name in stored
        }
        shared |= {"wec": attrs["wec"], "estimated": attrs["estimated"] == "true"}
        for generator in Generator:
            own = {name: stored[public_name(name, generator)] for name in FIGURES}
            tables.append(pd.DataFrame(shared | own | labels(generator)))
    return pd.concat(tables, ignore_index=True)


def yield_table(paths: Sequence[str]) -> pd.DataFrame:
    """Each converter's figures at each cell or site, whether or not it could be installed there."""
    tables = []
    for path in paths:
        stored, attrs = netcdf.read(path), netcdf.attributes(path, ["island", "wec", "estimated"])
        own = {n: v for n, v in stored.items() if v.ndim == 1 and n not in ("month", "year")}
        is_estimated = attrs.pop("estimated") == "true"
        tables.append(pd.DataFrame(attrs | own | {"estimated": is_estimated}))
    return geopackage.joined(tables)


def place_of(yields: Container[str]) -> str:
    """The name of what these yields are by: the site, if it has waves of its own."""
    return "site" if "site" in yields else "cell_id"
