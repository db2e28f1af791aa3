"""Every indicator of the sites, from their own sea states and by the cells' own formulas."""

from itertools import pairwise

import numpy as np

from swellsite.core import timeline
from swellsite.core.conventions import Array
from swellsite.kpis.climate import Climate
from swellsite.kpis.evaluate import indicators_of
from swellsite.nearshore.site_states import SiteStates
from swellsite.power import sums
from swellsite.power.kernel import Kernel
from swellsite.readers.waves.record import Block
from swellsite.store.netcdf import Fields
from swellsite.study.settings.method import Method

_BATCH_VALUES = 9_000_000  # steps × sites
_QUANTITIES = ("hs", "te", "tp", "direction")


def indicators_at(sites: SiteStates, method: Method) -> Fields:
    """By `cell`, which here is the row of a site."""
    count, size = len(sites.names), max(1, _BATCH_VALUES // max(1, len(sites.stamps)))
    batches = np.split(np.arange(count), np.arange(size, count, size))
    return indicators_of((_climate(sites, rows, method) for rows in batches), count)


def _climate(sites: SiteStates, rows: Array, method: Method) -> Climate:
    """What `read_climate` would give, had the rule `power` read these sea states."""
    values = np.empty((len(_QUANTITIES) + 1, len(rows), len(sites.stamps)), "f4")
    for at, series in enumerate(sites.series(rows, _QUANTITIES)):
        values[:, at] = [*series.waves.values(), series.hours]
    *waves, hours = values
    kernel, monthly = Kernel(sites.depth[rows], method), sums.blank((12, len(rows)))
    yearly, days = sums.blank((len(sites.years), len(rows))), list[Array]()
    for number, year in enumerate(sites.years):
        if (
            days and year > sites.years[number - 1] + 1
        ):  # no storm or window runs across a lost year
            days.append(np.full((365, len(rows)), np.nan, "f4"))
        starts = timeline.month_starts(year, sites.calendar)
        days.append(np.full((np.ptp(starts) // timeline.DAY, len(rows)), np.nan, "f4"))
        for month, (first, after) in enumerate(pairwise(np.searchsorted(sites.stamps, starts))):
            if first < after and len(rows):
                steps = slice(first, after)
                day = (sites.stamps[steps] - starts[0]) // timeline.DAY
                own = {name: v[:, steps].T for name, v in zip(_QUANTITIES, waves, strict=True)}
                block = Block(steps, day, hours[:, steps].T, own)
                days[-1][day[0] : day[-1] + 1] = kernel.add(block)
                totals = kernel.take_totals()
                sums.merge_into(monthly, totals, month)
                sums.merge_into(yearly, totals, number)
    record_hours = [_span(sites.stamps, own) for own in hours]
    return Climate(
        monthly=monthly,
        yearly=yearly,
        years=np.array(sites.years),
        year_hours=np.array(sites.year_hours),
        daily_max=np.concatenate(days),
        hs_histogram=kernel.histogram.astype(float),
        record_hours=np.array(record_hours, float),
        depth=sites.depth[rows],
        method=method,
    )


def _span(stamps: Array, hours: Array) -> float:
    """From the first step to the end of the last, in hours."""
    steps = np.flatnonzero(hours)
    return (stamps[steps[-1]] - stamps[steps[0]]) / 60 + hours[steps[-1]] if len(steps) else np.nan
