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
from swellsite.plan.device_rows import Layouts
from swellsite.plan.responses import Responses
from swellsite.plan.shading import Sea
from swellsite.plan.shadows import SHADOW_REACH_M
from swellsite.study.settings.device import Planned
from swellsite.study.settings.method import Method
from swellsite.wec.cost import PRICED_BY, Prices, cost_columns

_COAST_MARGIN_M = 1000


@dataclass(frozen=True)
class Candidates:
    """The farms that could be built at one island, with their waves, conflicts and prices.

    `table` has a row for each option (a converter's layout at a site) and generator. Its `aep` is
    the annual energy of one device in undisturbed waves, in MWh.
    """

    table: pd.DataFrame
    sea: Sea
    zones: Zones  # by layout: where it stands, and the area that its wake closes
    excludes: sparse.csr_array  # which layouts cannot both be built
    prices: Prices
    land: shapely.Geometry
    reason_if_empty: str  # why the island has no candidates, if it has none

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
        """Build the candidates from an island's options, in all their variants.

        `zones` holds two tables: the options' outlines, and the areas that their wakes close.
        """
        table = pd.DataFrame(rows_of(options, Scale.FARM))
        table = table[table["wec"].isin(list(devices)) & (table["aep"] > 0)]
        reason_if_empty = NO_SITE
        if not method.plan.use_estimated and len(table) and table["estimated"].all():
            table, reason_if_empty = table[:0], NO_CONVERTER
        if not method.farms.optimised:
            table = rows_of(table, Generator.RATED)
        table = table.reset_index(drop=True)
        table["aep"] /= table["n_devices"]
        table["layout"] = table.groupby("option", sort=False).ngroup()
        table["efficiency"] = [devices[wec].efficiency for wec in table["wec"]]

        one_per_layout = table.drop_duplicates("layout")
        facing = one_per_layout["direction_mean"].fillna(0).to_numpy(float)
        if method.farms.layout == "cell":
            facing = nearest_side(facing)
        pairs = zip(one_per_layout["wec"], one_per_layout["depth_m"], strict=True)
        gaps = np.reshape([spacings(devices[wec].layout, depth) for wec, depth in pairs], (-1, 2))
        layouts = Layouts(one_per_layout["geometry"].to_numpy(), facing, *gaps.T)
        middles = layouts.middles(table["layout"].to_numpy(), table["n_devices"].to_numpy())
        table = table.drop(columns="geometry").assign(lon=middles[:, 0], lat=middles[:, 1])
        coast = layouts.plane.coast(land, layouts.box(_COAST_MARGIN_M))
        sea = Sea(responses, table, layouts, coast, method.nearshore.spread_degrees)
        layout_zones, site = (
            zones_of(one_per_layout, *zones),
            pd.factorize(one_per_layout["site"])[0],
        )
        excludes = programme.exclusions(site, conflicts(layout_zones, site))
        return cls(table, sea, layout_zones, excludes, prices, land, reason_if_empty)

    def priced(
        self, rows: Array, counts: Array | int, energy_share: Array | float, km: Array | float
    ) -> dict[str, Array]:
        """Return the cost columns of the candidates in these `rows`, with `counts` devices each.

        `energy_share` is the share of their energy that shading leaves, and `km` is the length of
        their cables.
        """
        farms = {name: values[rows] for name, values in self._priced_by.items()}
        size = {"n_devices": counts, "aep_farm": farms["aep"] * counts * energy_share}
        return cost_columns(farms | size, km, self.prices)

    @cached_property
    def _priced_by(self) -> dict[str, Array]:
        """Return the columns of `table` that pricing needs, as arrays, which are quick to index."""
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
        """Return for each row of `table` the row that a plan uses in its place.

        That is the row itself, unless it has a smaller generator that does not lower the LCoE.
        Then it is its `rated_row`.
        """
        table, rows = self.table, np.arange(len(self.table))
        km = table["coast_km"].fillna(0).to_numpy()
        lcoe = self.priced(rows, table["n_devices"].to_numpy(), 1, km)["lcoe"]
        return np.where(lcoe < lcoe[self.rated_row], rows, self.rated_row)

    @cached_property
    def worthwhile(self) -> Array:
        """Return the rows that a plan may take: all but the smaller generators that do not pay."""
        return np.unique(self.worthwhile_row)

    @cached_property
    def mwh_alone(self) -> tuple[Array, Array]:
        """Return the net yearly MWh of each worthwhile farm standing alone, at each of its sizes.

        The first array holds the energy with no device, one device and so on, farm after farm. The
        second says where each farm starts in it.
        """
        rows = self.worthwhile
        counts = self.table["n_devices"].to_numpy()[rows]
        shaded = self.sea.shade(rows, counts, alone=True)
        mwh = self.priced(rows, 1, 1, 0)["net_mwh"]
        mwh_by_device = np.repeat(shaded.by_row * mwh[shaded.rows.farm], shaded.rows.devices)
        cumulative_mwh = np.insert(mwh_by_device, counts.cumsum() - counts, 0).cumsum()
        starts = (counts + 1).cumsum() - counts - 1
        return cumulative_mwh - np.repeat(cumulative_mwh[starts], counts + 1), starts
