"""Compute every indicator from the sites' sea states, by the same formulas as for the cells."""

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
    """Return every indicator of each site, along a dimension `cell` that counts the sites."""
    n_sites, batch_size = len(sites.names), max(1, _BATCH_VALUES // max(1, len(sites.stamps)))
    batches = np.split(np.arange(n_sites), np.arange(batch_size, n_sites, batch_size))
    return indicators_of((_site_climate(sites, rows, method) for rows in batches), n_sites)


def _site_climate(sites: SiteStates, rows: Array, method: Method) -> Climate:
    """Sum the sea states of these sites into a `Climate`.

    It is what `read_climate` would return if the rule `power` had read these sea states.
    """
    values = np.empty((len(_QUANTITIES) + 1, len(rows), len(sites.stamps)), "f4")
    for site_index, series in enumerate(sites.series(rows, _QUANTITIES)):
        values[:, site_index] = [*series.waves.values(), series.hours]
    *waves, hours = values
    kernel, monthly = Kernel(sites.depth[rows], method), sums.blank((12, len(rows)))
    yearly, daily_maxima = sums.blank((len(sites.years), len(rows))), list[Array]()
    for year_index, year in enumerate(sites.years):
        # A blank year keeps storms and weather windows from running across missing years.
        if daily_maxima and year > sites.years[year_index - 1] + 1:
            daily_maxima.append(np.full((365, len(rows)), np.nan, "f4"))
        starts = timeline.month_starts(year, sites.calendar)
        daily_maxima.append(np.full((np.ptp(starts) // timeline.DAY, len(rows)), np.nan, "f4"))
        for month, (first, after) in enumerate(pairwise(np.searchsorted(sites.stamps, starts))):
            if first < after and len(rows):
                steps = slice(first, after)
                day = (sites.stamps[steps] - starts[0]) // timeline.DAY
                month_waves = {
                    name: wave_values[:, steps].T
                    for name, wave_values in zip(_QUANTITIES, waves, strict=True)
                }
                block = Block(steps, day, hours[:, steps].T, month_waves)
                daily_maxima[-1][day[0] : day[-1] + 1] = kernel.add(block)
                totals = kernel.take_totals()
                sums.merge_into(monthly, totals, month)
                sums.merge_into(yearly, totals, year_index)
    record_hours = [_record_hours(sites.stamps, site_hours) for site_hours in hours]
    return Climate(
        monthly=monthly,
        yearly=yearly,
        years=np.array(sites.years),
        year_hours=np.array(sites.year_hours),
        daily_max=np.concatenate(daily_maxima),
        hs_histogram=kernel.histogram.astype(float),
        record_hours=np.array(record_hours, float),
        depth=sites.depth[rows],
        method=method,
    )


def _record_hours(stamps: Array, hours: Array) -> float:
    """Return the time from the first step with any weight to the end of the last, in hours."""
    steps = np.flatnonzero(hours)
    return (stamps[steps[-1]] - stamps[steps[0]]) / 60 + hours[steps[-1]] if len(steps) else np.nan
