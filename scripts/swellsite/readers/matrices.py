"""Power matrices: kW by Hs and period."""

from dataclasses import dataclass

import numpy as np

from swellsite.conventions import Array


@dataclass(frozen=True)
class Matrix:
    """The axes are the centres of bins, in ascending order."""

    hs: Array
    period: Array
    power_kw: Array  # by hs and period


def read_matrix(path: str) -> Matrix:
    """A CSV file with a row for each Hs. A row or column labelled 0 is padding."""
    cells = np.genfromtxt(path, delimiter=",")
    hs, period = cells[1:, 0], cells[0, 1:]
    return Matrix(hs[hs > 0], period[period > 0], cells[1:, 1:][np.ix_(hs > 0, period > 0)])
