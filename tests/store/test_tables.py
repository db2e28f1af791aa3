"""CSV results."""

import pandas as pd

from swellsite.store.csv_files import read_csv, write_csv
from swellsite.store.provenance import Provenance


def test_no_name_becomes_a_formula_and_each_comes_back(tmp_path):
    names = ["=1+1", "+x", "-x", "@x", " =x", "\tx", "'=x", "'t Zand", "a=b"]
    write_csv(tmp_path / "t.csv", pd.DataFrame({"place": names, "bias": -1.5}), Provenance())
    stored = pd.read_csv(tmp_path / "t.csv")
    assert list(stored.place) == [f"'{name}" for name in names[:7]] + names[7:]
    assert (stored.bias == -1.5).all()
    assert list(read_csv(tmp_path / "t.csv").place) == names
