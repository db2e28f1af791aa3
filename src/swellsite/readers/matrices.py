"""Read the power matrix of a wave energy converter (WEC).

A matrix gives power by significant wave height (Hs) and period, and perhaps by direction. The file
may hold a grid of numbers, one grid for each direction, a list with a row for each bin, or a
library of the System Advisor Model (SAM). The reader works out which axis is Hs from the axes'
values and labels, and finds the unit of power by comparing the peak with the rated power.
"""

import logging
import re
from dataclasses import dataclass, replace

import numpy as np

from swellsite.core import limits
from swellsite.core.conventions import Array
from swellsite.core.errors import InputError
from swellsite.readers.account import warn_of_ignored_settings
from swellsite.readers.archives import only_member
from swellsite.readers.lengths import metres_in
from swellsite.readers.matrix_blocks import Block, find_blocks
from swellsite.readers.options import MatrixOptions, TableOptions
from swellsite.readers.text.headings import find_table
from swellsite.readers.text.rows import Layout, splits
from swellsite.readers.text.table import Table, has_columns

log = logging.getLogger(__name__)

UNITS = {"W": 1e-3, "kW": 1.0, "MW": 1e3}
_LIST_HEADINGS = {
    "hs": ("hs", "hm0", "wave height", "significant wave height", "height", "h"),
    "period": ("period", "te", "tp", "t", "energy period", "peak period", "wave period"),
    "power": ("power", "power_kw", "power_w", "kw", "p", "mean power", "average power*"),
}
_SAM_MATRIX = re.compile(r"(?:\[[-+\d.eE;, ]+\][, ]*){3,}")
_HS_UNIT = re.compile(r"(?i)\b(?:h\w*|height)[ _,]*(?:in )?[(\[]?(ft|feet|cm)\b")
_FREQUENCY = re.compile(r"(?i)(?<![a-z])(hz|rad/s)\b")
_DIRECTION = {"direction": ("direction", "dir", "angle", "heading")}
_ANGLE = re.compile(
    r"(?:direction|angle|heading|dir)\W*?(-?\d+(?:\.\d+)?)|(-?\d+(?:\.\d+)?)\s*(?:°|deg)|^(-?\d+)$",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Matrix:
    """A power matrix in kW. Its axes, Hs (m) and period (s), are ascending bin centres."""

    hs: Array
    period: Array
    power_kw: Array  # The axes are Hs, period and, if there is one, direction.
    direction: Array | None = None  # These are degrees off the device's heading.


def read_matrix(path: str, settings: MatrixOptions, rated_kw: float) -> Matrix:
    """Read the power matrix that a device file names under `performance`, and convert it to kW.

    The rated power is used to recognise the matrix's unit, such as W or kW.
    """
    with only_member(path) as member:
        layouts = splits(member, settings)
    blocks: list[Block] = []
    options = settings.part(TableOptions, columns_key="")
    layouts = _from_sam(layouts[0], settings) or layouts
    for layout in layouts:
        bin_list = find_table(layout, options, lambda h: has_columns(_LIST_HEADINGS, options, h))
        blocks += (
            _blocks_from_list(bin_list)
            if bin_list and bin_list.rows
            else find_blocks(layout, settings)
        )
        if blocks and layout.separator:
            break
    if not blocks:
        raise InputError(
            f"{path}: no power matrix found. It needs a row of periods, and under it a row for "
            "each Hs that starts with that Hs (or the other way round), or three columns headed "
            "hs, period and power."
        )
    limits.within(
        "values of a power matrix", sum(b.values.size for b in blocks), path, "Coarsen it."
    )
    matrices = [_standard_matrix(block, settings) for block in blocks]
    matrix = matrices[0] if len(blocks) == 1 else _stack_directions(blocks, matrices, path)
    scale = _factor_to_kw(matrix.power_kw.max(), blocks[0], settings, rated_kw)
    return replace(matrix, power_kw=matrix.power_kw * scale)


def _from_sam(layout: Layout, settings: MatrixOptions) -> list[Layout]:
    """Extract one converter's matrix from a System Advisor Model (SAM) library, as CSV text.

    SAM keeps each converter on one line, with its matrix in one cell. The result is empty if the
    file is not such a library.
    """
    by_device = {
        line.split(",")[0].strip('" '): cell[0]
        for line in layout.text.splitlines()
        if (cell := _SAM_MATRIX.search(line))
    }
    if not by_device:
        warn_of_ignored_settings(settings, ["device"], layout.name, "no SAM library")
        return []
    if settings.device not in by_device and (settings.device or len(by_device) > 1):
        raise InputError(f"{layout.name}: set performance.device to one of {', '.join(by_device)}.")
    rows = re.findall(r"\[([^\[\]]+)\]", by_device[settings.device or next(iter(by_device))])
    return [Layout(layout.name, ",", "\n".join(row.replace(";", ",") for row in rows))]


def _blocks_from_list(table: Table) -> list[Block]:
    """Convert a table with a row for each bin to one matrix block for each direction.

    Bins that are not listed have zero power.
    """
    columns = table.columns({**_LIST_HEADINGS, **_DIRECTION})
    values = {role: table.numbers(column) for role, column in columns.items()}
    axes = [role for role in ("direction", "hs", "period") if role in values]
    for role in axes:
        table.forbid(columns[role], np.isnan(values[role]), "but every row needs one. Fill it in.")
    values.setdefault("direction", np.zeros(len(table.rows)))
    (angles, a), (hs, h), (period, p) = (
        np.unique(values[role], return_inverse=True) for role in ("direction", "hs", "period")
    )
    shape = (len(angles), len(hs), len(period))
    limits.within("values of a power matrix", np.prod(shape, dtype=float), table.name, "Bin it.")
    if len(np.unique(np.ravel_multi_index((a, h, p), shape))) < len(table.rows):
        raise InputError(f"{table.name}: a bin of {', '.join(axes)} stands twice. Keep one.")
    power = np.zeros(shape)
    power[a, h, p] = np.nan_to_num(values["power"])
    table.used = {column: role for role, column in columns.items()}
    table.account()
    caption = " ".join(f"{table.headings[c]} {table.under(c)}" for c in columns.values())
    return [
        Block(table.name, hs, period, part, caption, f"direction {angle:g}", rows_hold="hs")
        for angle, part in zip(angles, power, strict=True)
    ]


def _standard_matrix(block: Block, settings: MatrixOptions) -> Matrix:
    """Check a block and return it as a matrix with Hs, in metres, down the rows.

    Both axes are sorted, and rows or columns labelled zero are dropped as padding. The power stays
    in the file's unit.
    """
    rows, columns = np.argsort(block.rows), np.argsort(block.columns)
    rows, columns = rows[block.rows[rows] > 0], columns[block.columns[columns] > 0]
    row_axis, column_axis, power = (
        block.rows[rows],
        block.columns[columns],
        block.values[np.ix_(rows, columns)],
    )
    if min(len(row_axis), len(column_axis)) < 2 or not (
        np.diff(row_axis).all() and np.diff(column_axis).all()
    ):
        raise InputError(f"{block.name}: each axis needs two or more values, all different.")
    if power.max() <= -0.01 * power.min() and power.min() < 0:
        log.info("its power is negative, as WEC-Sim counts what is absorbed, so the sign is turned")
        power = np.maximum(-power, 0)
    if (power < 0).any():
        raise InputError(
            f"{block.name}: it has a power of {power.min():g}. Use 0 or a blank there."
        )
    if _FREQUENCY.search(block.caption):
        raise InputError(f"{block.name}: an axis is a frequency. Give the period, in seconds.")
    period_pattern = r"(?<![a-z])t_?(?:[epz]|m?0[12]|m)(?![a-z\d-])"
    named_periods = {
        name.lower().replace("_", "") for name in re.findall(period_pattern, block.caption, re.I)
    }
    if named_periods and settings.period and settings.period not in named_periods:
        log.warning(
            f"{block.name}: it calls its period {named_periods.pop().capitalize()}, but is read as "
            f"{settings.period.capitalize()}, as performance.period says. Te is about 0.9 Tp "
            "and 1.2 Tz."
        )
    unit = _HS_UNIT.search(block.caption)
    row_quantity = block.rows_hold or settings.rows or (unit and _row_quantity_from_corner(block))
    if (row_quantity or _infer_row_quantity(row_axis, column_axis, power, block)) != "hs":
        row_axis, column_axis, power = column_axis, row_axis, power.T
    if unit:
        log.info(f"its Hs is converted from {unit[1]}")
        row_axis = row_axis * (metres_in(unit[1]) or 1)
    if (
        row_axis[power.any(axis=1)].max(initial=0) > 30
        or column_axis[power.any(axis=0)].max(initial=0) > 40
    ):
        raise InputError(
            f"{block.name}: its axes reach {row_axis[-1]:g} and {column_axis[-1]:g}. Give Hs in "
            "metres and the period in seconds."
        )
    return Matrix(row_axis, column_axis, power)


def _row_quantity_from_corner(block: Block) -> str:
    """Return what the rows hold, "hs" or "period", from a corner label like `Hs/Te`, else ""."""
    corners = re.findall(r"(?i)(?<![a-z])([ht])\w*[^\\/\n]*[\\/]\s*[ht]", block.caption)
    return "" if not corners else "hs" if corners[-1].lower() == "h" else "period"


def _infer_row_quantity(rows: Array, columns: Array, power: Array, block: Block) -> str:
    """Return whether the rows of a matrix are "hs" or "period", from the values of its axes.

    Wave heights in metres are smaller numbers than periods in seconds. If that does not decide it,
    the corner label does.
    """
    if power.any():
        rows, columns = rows[power.any(axis=1)], columns[power.any(axis=0)]
    if rows[0] < columns[0] and rows[-1] < columns[-1]:
        return "hs"
    if rows[0] > columns[0] and rows[-1] > columns[-1]:
        return "period"
    if from_corner := _row_quantity_from_corner(block):
        return from_corner
    raise InputError(
        f"{block.name}: either axis could be Hs. Set performance.rows to hs or period, for what "
        "runs down the first column."
    )


def _stack_directions(blocks: list[Block], matrices: list[Matrix], path: str) -> Matrix:
    """Join one matrix for each direction into one, taking each angle from its block's label."""
    labels = [_ANGLE.search(re.sub("[\u2212–]", "-", block.label)) for block in blocks]
    angles = [float(next(filter(None, match.groups()))) for match in labels if match]
    if len({angle % 360 for angle in angles}) < len(blocks) - (
        len(blocks) > 2 and np.ptp(angles or 0) == 360
    ):
        raise InputError(
            f"{path}: it holds {len(blocks)} matrices. Keep one or set performance.sheet; or, for "
            "a directional matrix, title each with its own angle, like `direction 30`."
        )
    first = matrices[0]
    for other in matrices:
        if not (np.array_equal(other.hs, first.hs) and np.array_equal(other.period, first.period)):
            raise InputError(f"{path}: its directions have different axes. Give them the same.")
    direction, order = np.unique(180 - (180 - np.array(angles)) % 360, return_index=True)
    power = np.stack([matrices[i].power_kw for i in order], axis=-1)
    return Matrix(first.hs, first.period, power, direction)


def _factor_to_kw(peak: float, block: Block, settings: MatrixOptions, rated_kw: float) -> float:
    """Return the factor that converts a matrix's values to kW, given its `peak` value.

    The unit is the one that the study states, or else the first in which the peak fits the rated
    power. A peak above 105 % of the rating is refused.
    """
    factors = UNITS | {"share": rated_kw, "percent": rated_kw / 100}
    caption_units = [
        unit for unit in UNITS if re.search(rf"(?<![A-Za-z]){unit}(?![A-Za-z/])", block.caption)
    ]
    caption_units += ["percent"] * ("%" in block.caption)
    min_shares = {
        unit: 0.2 if unit in ("kW", *caption_units) else 0.9 for unit in (*caption_units, *factors)
    }
    for unit, min_share in ({settings.unit: 1e-9} if settings.unit else min_shares).items():
        share = peak * factors[unit] / rated_kw
        if min_share <= share <= 1.05:
            if share < 0.9:
                log.warning(
                    f"{block.name}: read in {unit}, it reaches only {share:.0%} of the rating."
                )
            elif not settings.unit and unit not in (*caption_units, "kW"):
                log.info(f"its unit is taken to be {unit}, which fits the rating")
            return factors[unit]
    raise InputError(
        f"{block.name}: its largest power is {peak:g}, but the rating is {rated_kw:g} kW. Fix "
        f"rated_kw in the device file, or set performance.unit to one of {', '.join(factors)}."
    )
