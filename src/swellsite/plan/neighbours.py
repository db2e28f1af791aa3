"""What the built farms of other islands do to an island: their shadows and their wakes.

Nothing else passes between islands. Another island's farms shade an island if the two have sites
within `SHADOW_REACH_M` of each other, and if the shadow is not too faint. A wake reaches as far as
its converter's layout says.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from swellsite.core.conventions import Array, ratio
from swellsite.plan.assessment import Assessment
from swellsite.plan.candidates import Candidates
from swellsite.plan.sea_classes import CLASSES
from swellsite.plan.shadows import SHADOW_REACH_M, Obstacles

# Another island's shadow is left out if it takes less than this share of every farm's waves. That
# is about the error of the shading itself, as measured against SWAN.
FAINTEST_SHADOW = 0.02


class BuiltFarms(NamedTuple):
    """Farms of one island, as other islands see them."""

    plan: Assessment
    indices: Array  # which of the plan's farms these are

    @classmethod
    def of(cls, plan: Assessment) -> "BuiltFarms":
        """Return all of a plan's farms, in an order that does not depend on their cables."""
        return cls(plan, np.argsort(plan.rows))

    @property
    def candidates(self) -> Candidates:
        """Return all the candidate farms of the island to which these farms belong."""
        return self.plan.candidates

    @property
    def rows(self) -> Array:
        """Return each farm's row among the candidates."""
        return np.asarray(self.plan.rows[self.indices])

    @property
    def counts(self) -> Array:
        """Return each farm's number of devices."""
        return np.asarray(self.plan.counts[self.indices])

    @property
    def layouts(self) -> Array:
        """Return the number of each farm's layout."""
        return np.asarray(self.candidates.sea.layout[self.rows])

    @property
    def identity(self) -> tuple[int, bytes, bytes]:
        """Return a value that is equal only for the same farms with the same devices."""
        return id(self.candidates), self.rows.tobytes(), self.counts.tobytes()


def staying_farms(farms: BuiltFarms, others: Sequence[BuiltFarms]) -> BuiltFarms:
    """Return the farms that clash with no farm of another island that has a better claim.

    Two farms clash if one stands in the other's wake. The one that yields more by itself stays,
    and between equals the one whose site's name sorts last.
    """
    stays, zones = np.ones(len(farms.rows), bool), farms.candidates.zones.of(farms.layouts)
    for other in others:
        for layout, other_layout in zones.clashes(other.candidates.zones.of(other.layouts)):
            if _claim(farms, layout) < _claim(other, other_layout):
                stays &= farms.layouts != layout
    return BuiltFarms(farms.plan, farms.indices[stays])


def _claim(farms: BuiltFarms, layout: int) -> tuple[float, str]:
    """Return the key that decides a clash for a farm: its unshaded AEP, then its site's name."""
    index = np.flatnonzero(farms.layouts == layout)[0]
    table, row = farms.candidates.table, farms.rows[index]
    return float(table["aep"].iloc[row] * farms.counts[index]), str(table["site"].iloc[row])


def blocked_layouts(candidates: Candidates, others: Sequence[BuiltFarms]) -> Array:
    """Return the layouts of an island's candidates that would clash with other islands' farms."""
    clashes = [candidates.zones.clashes(o.candidates.zones.of(o.layouts))[:, 0] for o in others]
    return np.concatenate([np.empty(0, int), *clashes])


def shading_islands(farms: BuiltFarms, others: Sequence[BuiltFarms]) -> list[BuiltFarms]:
    """Return the farms of those other islands whose shadows count for these farms."""

    def shades_enough(other: BuiltFarms) -> bool:
        """Return whether another island's farms are near enough, and shade strongly enough."""
        metres = cdist(farms.candidates.site_positions, other.candidates.site_positions)
        if not len(farms.rows) or metres.min() > SHADOW_REACH_M:
            return False
        obstacles = as_obstacles([other], farms.candidates)
        hidden = farms.candidates.sea.share_hidden(farms.rows, farms.counts, obstacles)
        return bool(hidden.max() >= FAINTEST_SHADOW)

    return [other for other in others if shades_enough(other)]


def as_obstacles(others: Sequence[BuiltFarms], candidates: Candidates) -> Obstacles:
    """Return other islands' farms as obstacles that shade the island of these candidates.

    Their rows are moved to this island's map projection, and the energy that they let through is
    converted to its classes of sea state.
    """
    sea, ends, passes, coast = candidates.sea, [], [], [candidates.outer_coast]
    for other in others:
        other_sea, shaded = other.candidates.sea, other.plan.shaded
        is_built = np.isin(shaded.rows.farm, other.indices)
        scale = sea.layouts.plane.radius_m / other_sea.layouts.plane.radius_m
        ends.append(scale * shaded.rows.ends[is_built])
        coast.append(scale * other_sea.coast)
        # A class of this island is a mixture of the other's classes, by the steps that they share.
        pairs = CLASSES * other_sea.step_class.astype(int) + sea.step_class
        shared_steps = np.bincount(pairs, minlength=CLASSES**2).reshape(CLASSES, CLASSES)
        mixture = np.nan_to_num(ratio(shared_steps, shared_steps.sum(axis=0)))
        passes.append(1 - (1 - shaded.passes[is_built]) @ mixture)
    return Obstacles(np.concatenate(ends), np.concatenate(passes), np.concatenate(coast))
