"""Read the sea states of a study's wave files, and describe what a run would find in them."""

from collections import Counter
from collections.abc import Iterator
from contextlib import AbstractContextManager
from itertools import islice

import numpy as np

from swellsite.core import timeline
from swellsite.core.cells import Cells
from swellsite.core.conventions import ICE_HIDES, ICE_LATITUDE, LEAST_OPEN_SHARE, Array
from swellsite.readers.account import listening
from swellsite.readers.waves.quantities import STANDARD_UNITS
from swellsite.readers.waves.year import open_year
from swellsite.study.study import Study

_UNITS = STANDARD_UNITS | {"direction": "degrees (coming from)"}


_NOTES_IF_MISSING = {
    "te": "no period: wave power and yields will be missing",
    "direction": "no direction: rp, the potential and directional converters will be missing",
}


# A grid with more sea states in a year than this is judged by one block of each year, taken in
# turn from the months when the northern and the southern ice reach furthest.
_MOST_STATES_READ_WHOLE = 2_000_000


def describe_record(study: Study, part: str, cells: Cells) -> Iterator[str]:
    """Yield lines on a wave record's period, time step, coverage and ranges, and on its problems.

    `part` is a station's name, or "" for a grid. A large grid is judged from a sample.
    """
    ratio = study.settings.method.periods.te_over_tp
    part_cells = slice(None) if not cells.names else [cells.names.index(part)]
    origins: dict[str, str] = {}
    ranges: dict[str, list[float]] = {}
    steps: Counter[float] = Counter()
    dropped: Counter[str] = Counter()
    stamps, valid_hours, hours_read, is_sampled, iced = (
        [],
        np.zeros(len(cells))[part_cells],
        0.0,
        False,
        0,
    )
    for year in study.waves.files[part]:
        parts = {part: study.waves.parts(year)[part]}
        with _silence_file_notes(), open_year(parts, year, cells, ratio) as record:
            stamps.append(record.stamps)
            steps.update(record.hours.max(axis=1).tolist())
            is_sampled |= len(record.stamps) * len(cells) > _MOST_STATES_READ_WHOLE
            months = np.roll(range(12), -(2 if year % 2 else 8) * is_sampled)
            blocks = (
                (tile, block)
                for tile in record.tiles()
                for month in months
                for block in record.blocks(tile, month)
            )
            for tile, block in islice(blocks, 1 if is_sampled else None):
                has_hs = ~np.isnan(block.waves["hs"][:, part_cells])
                valid_hours[tile] += (block.hours[:, part_cells] * has_hs).sum(axis=0)
                if tile.start == 0:  # Every tile has the same time steps, so count them once.
                    hours_read += block.hours.max(axis=1).sum()
                for quantity, values in block.waves.items():
                    extremes = [
                        np.fmin.reduce(values, axis=None),
                        np.fmax.reduce(values, axis=None),
                    ]
                    ranges.setdefault(quantity, []).extend(extremes)
            origins, calendar = record.origins | origins, record.calendar
            dropped += record.dropped
            iced += record.iced
    times, wet = np.concatenate(stamps), valid_hours > 0
    if not wet.any():
        yield "note: no valid wave height at all: each is missing, impossible or flagged as bad"
        return
    usual_step = steps.most_common(1)[0][0]
    covered = sum(hours * count for hours, count in steps.items()) / (
        np.ptp(times) / 60 + usual_step
    )
    other_steps = sorted(
        h for h, count in steps.items() if h != usual_step and count > 0.02 * len(times)
    )
    step = f"every {usual_step:.3g} h" + "".join(f" or {hours:.3g} h" for hours in other_steps)
    first, last = (timeline.spell(stamp, calendar) for stamp in (times[0], times[-1]))
    yield f"{first} to {last} UTC ({calendar} calendar), {step}"
    share = min(1.0, covered * valid_hours.sum() / hours_read / wet.sum())
    yield (
        f"coverage {share:.1%} at {wet.sum():,} wet cell(s)" + ", judged from a sample" * is_sampled
    )
    for quantity, origin in origins.items():
        low, high = np.fmin.reduce(ranges[quantity]), np.fmax.reduce(ranges[quantity])
        span = "never valid" if np.isnan(low) else f"{low:.4g} to {high:.4g} {_UNITS[quantity]}"
        yield f"{quantity} from {origin.removesuffix(f' at {part}')}: {span}"
    for quantity, note in _NOTES_IF_MISSING.items():
        if np.isnan(ranges.get(quantity, np.nan)).all():
            yield f"note: {note}"
    may_freeze = np.abs(cells.lat[part_cells]) > ICE_LATITUDE
    if iced or (
        not cells.names and (may_freeze & wet & (valid_hours < LEAST_OPEN_SHARE * hours_read)).any()
    ):
        cause = "under ice" if iced else "probably under ice"
        yield f"note: some sea states are missing, {cause}. {ICE_HIDES}"
    if np.ptp(times) < 335 * timeline.DAY:
        yield "note: under a year, so annual means and yields will be missing"
    yield from (
        f"note: {count:,} impossible values of {name} are dropped"
        for name, count in dropped.items()
    )


def wet_cells(study: Study) -> Array | None:
    """Return whether each cell of the user's grid has a wave height at the first time step.

    The result is None if the waves do not come from the user's own grid files.
    """
    cells = study.waves.cells
    if cells is None or "" not in study.waves.surveys:
        return None
    year, ratio = study.years[0], study.settings.method.periods.te_over_tp
    with _silence_file_notes(), open_year(study.waves.parts(year), year, cells, ratio) as record:
        first_heights = [record.waves(slice(0, 1), tile)["hs"][0] for tile in record.tiles()]
    return ~np.isnan(np.concatenate(first_heights))


def _silence_file_notes() -> AbstractContextManager[None]:
    """Return a context that hides the notes which the reader logs about the wave files.

    The same notes are shown from the survey of the files, where they come with the files' names.
    """
    return listening("swellsite.readers.waves.year", lambda message, is_warning: None)
