"""The farms from which an island's plan is chosen, with what each would yield alone and cost."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
import shapely
from scipy import sparse

from swellsite.core.conventions import Array
from swellsite.core.geodesy import earth_centred
from swellsite.core.variants import Generator, Scale, rows_of
from swellsite.farms import programme
from swellsite.farms.joint import zones_of
from swellsite.farms.layout import nearest_side, spacings
from swellsite.farms.wakes import Zones, conflicts
from swellsite.plan.causes import NO_CONVERTER, NO_SITE
from swellsite.plan.responses import Responses
from swellsite.plan.rows import Layouts
from swellsite.plan.shading import Sea
from swellsite.plan.shadows import SHADOW_REACH_M
from swellsite.study.settings.device import Planned
from swellsite.study.settings.method import Method
from swellsite.wec.cost import PRICED_BY, Prices, cost_columns

_COAST_MARGIN_M = 1000


@dataclass(frozen=True)
class Candidates:
    """A row of `table` for each option and generator. `aep` is that of one undisturbed device."""

    table: pd.DataFrame
    sea: Sea
    zones: Zones  # by layout
    excludes: sparse.csr_array  # which layouts cannot both be built
    prices: Prices
    land: shapely.Geometry
    lack: str  # why the island has none, if it has none

    @classmethod
    def of(
        cls,
        options: pd.DataFrame,
        zones: Sequence[pd.DataFrame],
        responses: Responses,
        land: shapely.Geometry,
        devices: Mapping[str, Planned],
        prices: Prices,
        method: Method,
    ) -> "Candidates":
        """Make them from the island's options in every variant, its outlines and closed areas."""
        table = pd.DataFrame(rows_of(options, Scale.FARM))
        table = table[table["wec"].isin(list(devices)) & (table["aep"] > 0)]
        lack = NO_SITE
        if not method.plan.use_estimated and len(table) and table["estimated"].all():
            table, lack = table[:0], NO_CONVERTER
        if not method.farms.optimised:
            table = rows_of(table, Generator.RATED)
        table = table.reset_index(drop=True)
        table["aep"] /= table["n_devices"]
        table["layout"] = table.groupby("option", sort=False).ngroup()
        table["efficiency"] = [devices[wec].efficiency for wec in table["wec"]]

        each = table.drop_duplicates("layout")
        facing = each["direction_mean"].fillna(0).to_numpy(float)
        if method.farms.layout == "cell":
            facing = nearest_side(facing)
        pairs = zip(each["wec"], each["depth_m"], strict=True)
        gaps = np.reshape([spacings(devices[wec].layout, depth) for wec, depth in pairs], (-1, 2))
        layouts = Layouts(each["geometry"].to_numpy(), facing, *gaps.T)
        middles = layouts.middles(table["layout"].to_numpy(), table["n_devices"].to_numpy())
        table = table.drop(columns="geometry").assign(lon=middles[:, 0], lat=middles[:, 1])
        coast = layouts.plane.coast(land, layouts.box(_COAST_MARGIN_M))
        sea = Sea(responses, table, layouts, coast, method.nearshore.spread_degrees)
        layout_zones, site = zones_of(each, *zones), pd.factorize(each["site"])[0]
        excludes = programme.exclusions(site, conflicts(layout_zones, site))
        return cls(table, sea, layout_zones, excludes, prices, land, lack)

    def priced(
        self, rows: Array, counts: Array | int, kept: Array | float, km: Array | float
    ) -> dict[str, Array]:
        """Return the costs of candidates with so many devices, which keep this share of energy."""
        farms = {name: values[rows] for name, values in self._priced_by.items()}
        size = {"n_devices": counts, "aep_farm": farms["aep"] * counts * kept}
        return cost_columns(farms | size, km, self.prices)

    @cached_property
    def _priced_by(self) -> dict[str, Array]:
        return {name: self.table[name].to_numpy() for name in ("aep", *PRICED_BY)}

    @cached_property
    def site_positions(self) -> Array:
        """Return the position of a farm at each site, in metres from the centre of the Earth."""
        farms = self.table.drop_duplicates("site")
        return earth_centred(farms["lon"].to_numpy(), farms["lat"].to_numpy()).T

    @cached_property
    def outer_coast(self) -> Array:
        """Return the pieces of coast beyond those of `sea`, which may stop a neighbour's shadow."""
        layouts = self.sea.layouts
        return layouts.plane.coast(
            self.land, layouts.box(SHADOW_REACH_M) - layouts.box(_COAST_MARGIN_M)
        )

    @cached_property
    def rated_row(self) -> Array:
        """Return for each row the row of the same layout with the rated generator."""
        rated = np.flatnonzero(self.table["generator"] == Generator.RATED)
        return np.asarray(rated[np.argsort(self.sea.layout[rated])][self.sea.layout])

    @cached_property
    def worthwhile_row(self) -> Array:
        """Return for each row the one that a plan takes for it.

        That is the row itself, unless it has a smaller generator that does not lower the LCoE.
        Then it is its `rated_row`.
        """
        table, rows = self.table, np.arange(len(self.table))
        km = table["coast_km"].fillna(0).to_numpy()
        lcoe = self.priced(rows, table["n_devices"].to_numpy(), 1, km)["lcoe"]
        return np.where(lcoe < lcoe[self.rated_row], rows, self.rated_row)

    @cached_property
    def worthwhile(self) -> Array:
        """Return the rows that a plan may take."""
        return np.unique(self.worthwhile_row)

    @cached_property
    def alone(self) -> tuple[Array, Array]:
        """The net MWh of each worthwhile farm by itself, for no device, one device and so on.

        They follow each other in the first array, and the second says where each farm starts.
        """
        rows = self.worthwhile
        counts = self.table["n_devices"].to_numpy()[rows]
        shaded = self.sea.shade(rows, counts, alone=True)
        mwh = self.priced(rows, 1, 1, 0)["net_mwh"]
        each = np.repeat(shaded.by_row * mwh[shaded.rows.farm], shaded.rows.devices)
        total = np.insert(each, counts.cumsum() - counts, 0).cumsum()
        first = (counts + 1).cumsum() - counts - 1
        return total - np.repeat(total[first], counts + 1), first
