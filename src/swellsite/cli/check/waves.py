"""What is understood of the waves."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from swellsite.core import timeline
from swellsite.core.cells import Cells, steps_of
from swellsite.download import waves as services
from swellsite.download.receipts import files_of
from swellsite.readers.waves.year import open_year
from swellsite.study.study import Study

_UNITS = {"hs": "m", "te": "s", "tp": "s", "direction": "degrees (coming from)", "hmax": "m"}
_UNITS["spread"] = "degrees"
_WITHOUT = {
    "te": "no period: wave power and yields will be missing",
    "direction": "no direction: rp, the potential and directional converters will be missing",
}
# A grid with more sea states in a year than this is judged by the first block of each year.
_READ_WHOLE = 2_000_000


def describe_waves(study: Study, part: str) -> Iterator[str]:
    """Lines on the grid (whose part is "") or on a station."""
    files, waves, years = study.waves, study.settings.waves, study.years
    if files.cells is None:
        fetched = sum(
            all(path.exists() for path in files_of(study.settings, year)) for year in years
        )
        yield f"{waves.source}, {years[0]} to {years[-1]}, box {waves.stated()['bbox']}"
        yield f"{fetched} of {len(years)} years are in {files.folder}"
        if fetched < len(years):
            services.require_access(waves)
        return
    if not files.surveys:
        yield f"synthetic, for demonstration only: {years[0]} to {years[-1]}"
        yield _place(files.cells, part)
        return
    contents = files.surveys[part].contents
    yield f"{len(contents)} file(s): {contents[0].name}" + ", ..." * (len(contents) > 1)
    yield _place(files.cells, part)
    stated = {n: c.units[q] for c in contents for q, n in c.variables.items()}
    yield "variables: " + ", ".join(
        f"{n} [{unit or 'no unit given'}]" for n, unit in stated.items()
    )
    yield from _record(study, part, files.cells)


def _place(cells: Cells, part: str) -> str:
    if cells.names:
        at = cells.names.index(part)
        depth = np.nan if cells.depth is None else cells.depth[at]
        where = (
            "no position"
            if np.isnan(cells.lon[at])
            else f"lon {cells.lon[at]:g}, lat {cells.lat[at]:g}"
        )
        return f"{where}; {'no depth of its own' if np.isnan(depth) else f'{depth:g} m deep'}"
    step_lon, step_lat = (np.median(step) for step in steps_of(cells))
    kind = (
        f"grid of {cells.shape[0]} × {cells.shape[1]}" if cells.shape else f"mesh of {len(cells):,}"
    )
    return (
        f"{kind} cells, {step_lon:.3g}° × {step_lat:.3g}°, lon {cells.lon.min():g} to "
        f"{cells.lon.max():g}, lat {cells.lat.min():g} to {cells.lat.max():g}; "
        f"{'no depth of its own' if cells.depth is None else 'with its own depth'}"
    )


def _record(study: Study, part: str, cells: Cells) -> Iterator[str]:
    """What a run would read."""
    ratio = study.settings.method.periods.te_over_tp
    own = slice(None) if not cells.names else [cells.names.index(part)]
    origins: dict[str, str] = {}
    ranges: dict[str, list[float]] = {}
    steps: Counter[float] = Counter()
    dropped: Counter[str] = Counter()
    stamps, wet, valid, seen, sampled = [], np.zeros(len(cells), bool)[own], 0.0, 0.0, False
    for year in study.waves.files[part]:
        with open_year({part: study.waves.parts(year)[part]}, year, cells, ratio) as record:
            stamps.append(record.stamps)
            steps.update(record.hours.max(axis=1).tolist())
            sampled |= len(record.stamps) * len(cells) > _READ_WHOLE
            blocks = chain(
                *(record.blocks(tile, month) for tile in record.tiles()[:1] for month in range(12))
            )
            for block in islice(blocks, 1 if sampled else None):
                has_hs = ~np.isnan(block.waves["hs"][:, own])
                wet[: has_hs.shape[1]] |= has_hs.any(axis=0)
                valid += (block.hours[:, own] * has_hs).sum()
                seen += block.hours.max(axis=1).sum()
                for quantity, values in block.waves.items():
                    ends = [np.fmin.reduce(values, axis=None), np.fmax.reduce(values, axis=None)]
                    ranges.setdefault(quantity, []).extend(ends)
            origins, calendar = record.origins | origins, record.calendar
            dropped += record.dropped
    times = np.concatenate(stamps)
    if not wet.any():
        yield "note: no valid wave height at all"
        return
    usual = steps.most_common(1)[0][0]
    covered = sum(hours * count for hours, count in steps.items()) / (np.ptp(times) / 60 + usual)
    others = sorted(h for h, count in steps.items() if h != usual and count > 0.02 * len(times))
    step = f"every {usual:.3g} h" + "".join(f" or {hours:.3g} h" for hours in others)
    first, last = (timeline.spell(stamp, calendar) for stamp in (times[0], times[-1]))
    yield f"{first} to {last} UTC ({calendar} calendar), {step}"
    share = min(1.0, covered * valid / seen / wet.sum())
    yield f"coverage {share:.1%} at {wet.sum():,} wet cell(s)" + ", judged from a sample" * sampled
    for quantity, origin in origins.items():
        low, high = np.fmin.reduce(ranges[quantity]), np.fmax.reduce(ranges[quantity])
        span = "never valid" if np.isnan(low) else f"{low:.4g} to {high:.4g} {_UNITS[quantity]}"
        yield f"{quantity} from {origin.removesuffix(f' at {part}')}: {span}"
    for quantity, words in _WITHOUT.items():
        if np.isnan(ranges.get(quantity, np.nan)).all():
            yield f"note: {words}"
    if np.ptp(times) < 335 * timeline.DAY:
        yield "note: under a year, so annual means and yields will be missing"
    yield from (
        f"note: {count:,} impossible values of {name} are dropped"
        for name, count in dropped.items()
    )
