"""The resource at sites: their own, or that of their cells where the waves are not transformed."""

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
    """Each island's indicators by site, with the classes and the potential among all the sites."""
    # One more site, without waves, so that there is always something to take the largest of.
    every = {
        name: found._replace(
            values=np.append(np.concatenate([own[name].values for own in islands]), np.nan)
        )
        for name, found in islands[0].items()
        if found.dims == ("site",) and found.values.dtype.kind == "f"
    }
    found = netcdf.renamed(
        classified(netcdf.renamed(every, "site", "cell"), method, "sites"), "cell", "site"
    )
    ends = np.cumsum([len(own["site"].values) for own in islands])
    return [
        own
        | {
            name: f._replace(values=f.values[end - len(own["site"].values) : end])
            for name, f in found.items()
            if name not in own
        }
        for own, end in zip(islands, ends, strict=True)
    ]


class SiteResource:
    """`values` has each indicator by site if any `nearshore` files are given, and else by cell."""

    def __init__(
        self,
        cells: Mapping[str, Array],
        resource: Mapping[str, Array],
        nearshore: Sequence[str] = (),
    ) -> None:
        self.is_by_site = bool(nearshore)
        if nearshore:
            files = [netcdf.read(path) for path in nearshore]
            self.values: Mapping[str, Array] = {
                name: np.concatenate([file[name] for file in files], axis=-1)
                for name, found in netcdf.read_fields(nearshore[0]).items()
                if found.dims[-1:] == ("site",)
            }
            names, self._cells = self.values["site"], self.values["cell_id"]
            self._rows = np.where(self._cells >= 0, np.arange(len(names)), -1)
        else:
            own, self.values = cells["site_island"] >= 0, resource
            names, wet = cells["site_name"][own], np.flatnonzero(~np.isnan(resource["hs_mean"]))
            self._rows = self._cells = first_wet(cells["candidates"][own], wet)
        self._names = pd.Index(names)

    def rows(self, sites: Iterable[str]) -> Array:
        """Where these sites are in the flattened `values`, or -1 for those without waves."""
        return self._rows[self._names.get_indexer(sites)]

    def joined(self, sites: Any, names: Sequence[str] = RESOURCE, key: str = "site") -> Any:
        """A table of sites with the `cell_id` of their nearest wet cell, and these indicators."""
        at = self._names.get_indexer(sites[key])
        rows = self._rows[at]
        found = {
            name: np.where(rows >= 0, self.values[name].ravel()[rows], np.nan) for name in names
        }
        return sites.assign(cell_id=self._cells[at], **found)
