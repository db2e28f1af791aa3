"""Look up the wave resource at sites, and classify the sites of all islands together.

A site has indicators of its own where the waves are transformed near the shore. Otherwise it has
those of its nearest wet cell.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from swellsite.classify.resource import classified
from swellsite.core.conventions import Array
from swellsite.power.sea_states import first_wet
from swellsite.store import netcdf
from swellsite.store.netcdf import Fields
from swellsite.study.settings.method import Method

RESOURCE = [
    "power_annual",
    "direction_mean",
    "potential",
    "sheltered",
    "energy_exploitable",
    "accessibility",
    "availability",
    "cov_hs",
    "hs_max",
    "hs30",
    "hs100",
]


def classified_together(islands: Sequence[Fields], method: Method) -> list[Fields]:
    """Return each island's indicators by site, with the classes and the potential added.

    The classes and the potential compare each site with the sites of all the islands.
    """
    # Append one site without waves, so that no maximum is ever taken of an empty array.
    all_sites = {
        name: variable._replace(
            values=np.append(np.concatenate([island[name].values for island in islands]), np.nan)
        )
        for name, variable in islands[0].items()
        if variable.dims == ("site",) and variable.values.dtype.kind == "f"
    }
    with_classes = netcdf.renamed(
        classified(netcdf.renamed(all_sites, "site", "cell"), method, "sites"), "cell", "site"
    )
    ends = np.cumsum([len(island["site"].values) for island in islands])
    return [
        island
        | {
            name: variable._replace(values=variable.values[end - len(island["site"].values) : end])
            for name, variable in with_classes.items()
            if name not in island
        }
        for island, end in zip(islands, ends, strict=True)
    ]


class SiteResource:
    """The wave indicators at a study's sites, looked up by the sites' names.

    `values` holds each indicator by site if any `nearshore` files are given, and otherwise by cell.
    """

    def __init__(
        self,
        cells: Mapping[str, Array],
        resource: Mapping[str, Array],
        nearshore: Sequence[str] = (),
    ) -> None:
        """Take the variables of `cells.nc` and `resource.nc`, and any paths of `nearshore.nc`."""
        self.is_by_site = bool(nearshore)
        if nearshore:
            files = [netcdf.read(path) for path in nearshore]
            self.values: Mapping[str, Array] = {
                name: np.concatenate([file[name] for file in files], axis=-1)
                for name, variable in netcdf.read_fields(nearshore[0]).items()
                if variable.dims[-1:] == ("site",)
            }
            names, self._cells = self.values["site"], self.values["cell_id"]
            self._rows = np.where(self._cells >= 0, np.arange(len(names)), -1)
        else:
            is_site, self.values = cells["site_island"] >= 0, resource
            names, wet = cells["site_name"][is_site], np.flatnonzero(~np.isnan(resource["hs_mean"]))
            self._rows = self._cells = first_wet(cells["candidates"][is_site], wet)
        self._names = pd.Index(names)

    def rows(self, sites: Iterable[str]) -> Array:
        """Return each named site's index in the flattened `values`, or -1 if it has no waves."""
        return self._rows[self._names.get_indexer(sites)]

    def joined(self, sites: Any, names: Sequence[str] = RESOURCE, key: str = "site") -> Any:
        """Return the table of sites with the named indicators and a `cell_id` as new columns.

        `cell_id` is the site's nearest wet cell. `key` is the column that holds the sites' names.
        """
        site_index = self._names.get_indexer(sites[key])
        rows = self._rows[site_index]
        indicators = {
            name: np.where(rows >= 0, self.values[name].ravel()[rows], np.nan) for name in names
        }
        return sites.assign(cell_id=self._cells[site_index], **indicators)
