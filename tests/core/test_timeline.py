"""Time axes."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from swellsite.core import timeline


@pytest.mark.parametrize(
    "units", ["seconds since 1970-01-01", "hours since 1900-01-01", "days since 1990-1-1"]
)
def test_time_axes_decode_as_xarray_encodes_them(units):
    times = pd.date_range("1995-03-01 01:10", periods=5000, freq="70min")
    values, _, _ = xr.coding.times.encode_cf_datetime(times, units, dtype=np.dtype(float))
    expected = times.to_numpy().astype("datetime64[m]").astype(int)
    assert timeline.decode(values, units, "standard").tolist() == expected.tolist()
