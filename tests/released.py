"""What releases have promised. `released.yaml` may gain entries, and never loses one.

python tests/released.py results/coast   lists what a run of `made_up.small_coast` holds
"""

import sys
from pathlib import Path

import pandas as pd
import pyogrio
import xarray as xr
import yaml


def promised():
    return yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))


def contents(results):
    """Each result's path, or path and layer, with the names of its variables or columns."""
    found = {}
    for path in sorted(results.rglob("*.*")):
        name = path.relative_to(results).as_posix()
        if path.suffix == ".nc":
            with xr.open_dataset(path, decode_times=False) as data:
                found[name] = [f"{n}({','.join(v.dims)})" for n, v in data.variables.items()]
        elif path.suffix == ".gpkg":
            for layer, _ in pyogrio.list_layers(path):
                found[f"{name}:{layer}"] = list(pyogrio.read_info(path, layer=layer)["fields"])
        elif path.suffix == ".csv":
            found[name] = list(pd.read_csv(path, nrows=0))
        elif path.suffix not in (".log", ".xml"):
            found[name] = []
    return found


if __name__ == "__main__":
    listed = {name: " ".join(own) for name, own in contents(Path(sys.argv[1])).items()}
    print(yaml.safe_dump({"results": listed}, width=100))
