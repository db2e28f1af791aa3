"""Variants are rows in the library, and columns in a file."""

import pandas as pd
import pytest

from swellsite.core.variants import Generator, Scale, rows_of
from swellsite.store.table_layouts import CANDIDATES, RESPONSES


def numbered(shape, count):
    names = shape.columns.split()
    return pd.DataFrame({n: [100 * row + at for row in range(count)] for at, n in enumerate(names)})


def test_each_variant_has_the_figures_of_its_own_columns():
    stored = numbered(CANDIDATES, 1)
    own = rows_of(CANDIDATES.from_file(stored), Scale.FARM, Generator.OPTIMISED)
    for figure, name in (
        ("aep", "aep_farm_optimised"),
        ("siwed", "siwed_optimised"),
        ("n_devices", "n_devices"),
    ):
        assert own[figure].item() == stored[name].item()


@pytest.mark.parametrize("shape", [CANDIDATES, RESPONSES])
@pytest.mark.parametrize("count", [0, 3])
def test_a_table_comes_back_whatever_the_order_of_its_rows(shape, count):
    stored = numbered(shape, count)
    shuffled = shape.from_file(stored).sample(frac=1, random_state=1)
    back = shape.to_write(shuffled).sort_values(list(shape.key), ignore_index=True)
    pd.testing.assert_frame_equal(back, stored)
