"""The tables that pass between stages, and the public names of their columns.

In the library a table has a row for each thing and variant, with the variants as values in the
columns `scale`, `generator` and `basis`. In a file it has a row for each thing, and a column for
each variant of a quantity: `aep`, `aep_farm`, `aep_optimised` and `aep_farm_optimised`.
`make docs` writes the manual's page from these shapes.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from swellsite.core.variants import Basis, Generator, Scale, Variant, labels
from swellsite.store.names import public_name

Kinds = tuple[type[Variant], ...]


@dataclass(frozen=True)
class Shape:
    """The layout of one table that passes between stages: its place, its key and its columns."""

    where: str  # This names the table's layer and file.
    row: str  # This says what a row of the file stands for.
    key: tuple[str, ...]
    columns: str  # These are the public names in order, separated by spaces. A geometry follows.
    varies: Mapping[str, Kinds] = field(default_factory=dict)  # These quantities have variants.

    def to_write(self, table: pd.DataFrame) -> pd.DataFrame:
        """Convert a table from the library's form to the file's, with a column for each variant.

        It raises a `KeyError` if a column is missing.
        """
        names = [*self.columns.split(), *table.columns.intersection(["geometry"])]
        if not self.varies:
            return table[names]
        key_index = table.groupby(list(self.key), sort=False).ngroup().to_numpy()
        kinds = {column: table[column].to_numpy() for column in labels(*next(self._combinations()))}
        variant_columns: dict[str, Any] = {}
        rows_by_variant = []
        for variants in self._combinations():
            rows = np.flatnonzero(
                np.all([kinds[k] == v for k, v in labels(*variants).items()], axis=0)
            )
            rows_by_variant.append(rows := rows[np.argsort(key_index[rows])])
            variant_columns |= {
                name: table[quantity].array[rows] for quantity, name in self._column_names(variants)
            }
        shared = table.iloc[rows_by_variant[0]].drop(columns=list(variant_columns), errors="ignore")
        return shared.reset_index(drop=True).join(pd.DataFrame(variant_columns))[names]

    def from_file(self, stored: pd.DataFrame) -> pd.DataFrame:
        """Convert a table from the file's form to the library's, with a row for each variant."""
        combinations = list(self._combinations())
        names = [dict(self._column_names(variants)) for variants in combinations]
        shared = stored.drop(columns=list({name for columns in names for name in columns.values()}))
        shared = shared.iloc[np.tile(np.arange(len(stored)), len(combinations))].reset_index(
            drop=True
        )
        quantities = {
            name: np.concatenate([stored[columns[name]] for columns in names])
            for name in self.varies
        }
        kinds = pd.DataFrame([labels(*variants) for variants in combinations])
        kinds = kinds.loc[kinds.index.repeat(len(stored))].reset_index(drop=True)
        return shared.join([kinds, pd.DataFrame(quantities)])

    def _combinations(self) -> Iterator[tuple[Variant, ...]]:
        """Return each combination of the table's variants, such as (farm, optimised generator).

        A combination is a row in memory, and columns such as `aep_farm_optimised` in a file.
        """
        return product(*dict.fromkeys(kind for kinds in self.varies.values() for kind in kinds))

    def _column_names(self, variants: tuple[Variant, ...]) -> Iterator[tuple[str, str]]:
        """Yield each quantity that has variants, with its column's name for this combination."""
        for quantity, kinds in self.varies.items():
            yield quantity, public_name(quantity, *(v for v in variants if type(v) in kinds))


SITES = Shape(
    "`sites` in `sites.gpkg`",
    "a square that has free area",
    ("site",),
    "site lon lat free_km2 depth_min depth_max depth_m",
)
OPTIONS = Shape(
    "`options` in `options.gpkg`",
    "a farm that could stand at a site, by converter and number of blocks",
    ("option",),
    """option site wec blocks n_devices depth_m cell_id coast_km power_annual direction_mean
    potential sheltered energy_exploitable accessibility availability cov_hs hs_max hs30 hs100
    rated_power aep aep_p50 aep_p90 capacity_factor mvi_energy rated_power_optimised aep_optimised
    aep_p50_optimised aep_p90_optimised capacity_factor_optimised mvi_energy_optimised aep_loss
    estimated aep_farm aep_farm_optimised depth_mean""",
    {"aep": (Scale, Generator)}
    | dict.fromkeys(
        ["rated_power", "aep_p50", "aep_p90", "capacity_factor", "mvi_energy"], (Generator,)
    ),
)
CANDIDATES = Shape(
    "`candidates` in `farms.gpkg`",
    "the largest option of a converter at a site",
    ("option",),
    f"""{OPTIONS.columns} mca lcoe_to_shore mca_farm lcoe_to_shore_farm siwed mca_optimised
    lcoe_to_shore_optimised mca_farm_optimised lcoe_to_shore_farm_optimised siwed_optimised""",
    {
        **OPTIONS.varies,
        "mca": (Scale, Generator),
        "lcoe_to_shore": (Scale, Generator),
        "siwed": (Generator,),
    },
)
FARMS = Shape(
    "`farms` in `farms.gpkg`",
    "a site's chosen farm, with the generator that it would have",
    ("site",),
    """site cell_id free_km2 coast_km power_annual direction_mean potential sheltered sweetspot
    robustness wec n_devices blocks depth_m estimated lon lat optimised rated_power aep aep_farm
    capacity_factor mca_farm siwed aep_farm_p50 aep_farm_p90 rated_power_nominal capacity_mw
    aep_loss lcoe_to_shore wec_single gain wec_mca depth_mean accessibility capacity_nominal_mw
    capacity_factor_nominal""",
)
DEMAND_POINTS = Shape(
    "`demand_points` in `<demand>.gpkg`",
    "an island's centre, a town or a substation",
    ("name",),
    "name lon lat demand_gwh net_demand_gwh",
)
RANKED_FARMS = Shape(
    "`farms` in `<demand>.gpkg`",
    "a chosen farm, with its part in a demand scenario",
    ("site",),
    f"""{FARMS.columns} demand_point demand_gwh net_demand_gwh distance_km weight capital net_mwh
    lcoe npv generic_cost edri erdi edri_net erdi_net rank needed rank_net needed_net
    demand_point_net distance_km_net weight_net capital_net lcoe_net npv_net""",
    dict.fromkeys(["edri", "erdi", "rank", "needed", "demand_point", "distance_km"], (Basis,))
    | dict.fromkeys(["weight", "capital", "lcoe", "npv"], (Basis,)),
)
RESPONSES = Shape(
    "`candidates` in `<demand>.gpkg`",
    "a candidate, with its response to the demand",
    ("site", "wec"),
    """site wec estimated edri erdi edri_net erdi_net edri_optimised erdi_optimised
    edri_optimised_net erdi_optimised_net edri_farm erdi_farm edri_farm_net erdi_farm_net
    edri_farm_optimised erdi_farm_optimised edri_farm_optimised_net erdi_farm_optimised_net""",
    dict.fromkeys(["edri", "erdi"], (Scale, Generator, Basis)),
)


PLAN = Shape(
    "`plan` in `<demand>.gpkg`",
    "a farm that the plan builds",
    ("site",),
    """rank site wec n_devices lon lat demand_point distance_km power_annual direction_mean
    depth_mean accessibility optimised rated_power rated_power_nominal capacity_mw
    capacity_nominal_mw aep_farm_offshore aep_farm_rated aep_farm shading_loss uptime net_mwh
    capacity_factor capacity_factor_nominal capital capital_cable operating yearly_cost lcoe npv
    generic_cost estimated""",
)
PLAN_POINTS = Shape(
    "`plan_points` in `<demand>.gpkg`",
    "a demand point, with the cables that land there and what it is supplied",
    ("name",),
    f"{DEMAND_POINTS.columns} farms landed_gwh supplied_gwh",
)
