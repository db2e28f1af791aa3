"""Running Swellsite in tests: through Snakemake, or its stages in this process."""

import contextlib
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd
import pyogrio
import xarray as xr
import yaml

from swellsite.classify.resource import classified, gather
from swellsite.kpis.evaluate import indicators_at
from swellsite.power import yearly
from swellsite.power.sea_states import SeaStates
from swellsite.readers.waves.year import open_year
from swellsite.store.grid import cell_fields
from swellsite.store.provenance import Provenance
from swellsite.study.catalogue import load_devices
from swellsite.study.settings.method import Method
from swellsite.study.study import Study
from swellsite.wec.device import build_device
from swellsite.wec.yields import yields_at

ROOT = Path(__file__).parents[1]


def changed(settings, changes):
    """A copy of typed settings with other values."""
    return settings.model_copy(update=changes)


def command(folder, study, *arguments):
    """The command that runs a study, which is written into the folder. None is the demo."""
    words = [sys.executable, "-m", "snakemake", *map(str, arguments), "--cores", "2"]
    words += ["--snakefile", str(ROOT / "Snakefile")]
    if study is None:
        return words
    text = yaml.safe_dump(study, allow_unicode=True, sort_keys=False)
    (folder / "study.yaml").write_text(text, encoding="utf-8")
    return [*words, "--configfile", "study.yaml"]


def snakemake(folder, study, *arguments, fails=False, env=None):
    done = subprocess.run(
        command(folder, study, *arguments), cwd=folder, capture_output=True, text=True, env=env
    )
    said = done.stdout + done.stderr
    if bool(done.returncode) != fails:
        logs = [p.read_text() for p in folder.glob("results/*/logs/**/*.log")]
        raise AssertionError("\n".join([said[-3000:], *(t for t in logs if "Traceback" in t)][:3]))
    return said


def planned(folder, study, *arguments, env=None):
    """How many jobs of each rule a run would start."""
    said = snakemake(folder, study, *arguments, "--dry-run", env=env)
    return Counter(re.findall(r"^(?:local)?rule (\w+):", said, re.MULTILINE))


def assert_same_result(first, second):
    """Equal values, to the last bit."""
    if first.suffix == ".nc":
        xr.testing.assert_equal(xr.load_dataset(first), xr.load_dataset(second))
    elif first.suffix == ".gpkg":
        assert pyogrio.list_layers(first).tolist() == pyogrio.list_layers(second).tolist()
        for layer, _ in pyogrio.list_layers(first):
            tables = [pyogrio.read_dataframe(path, layer=layer) for path in (first, second)]
            pd.testing.assert_frame_equal(*tables, check_exact=True)
    else:
        assert first.read_bytes() == second.read_bytes(), first


def assert_cf(paths):
    """The IOOS checker has neither an error nor a warning."""
    checker = Path(sys.executable).with_name("compliance-checker")
    words = [checker, "--test", "cf:1.11", "--criteria", "strict", *paths]
    done = subprocess.run(words, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


class Stages:
    """The sums, the indicators and the yields of some wave files, at every cell."""

    def __init__(self, folder, paths, depth=np.nan, method=None, workers=1, **waves):
        self.method = method = method or Method()
        waves |= {"source": "files"} | ({"paths": [str(path) for path in paths]} if paths else {})
        folder = Path(folder) / f"stages-{len(list(Path(folder).glob('stages-*')))}"
        folder.mkdir()
        self.provenance = Provenance()
        with contextlib.chdir(folder):
            plan = Study({"name": "test", "waves": waves}, "study.yaml").waves
            self.cells = cells = plan.cells
            ids = np.arange(len(cells))
            listed = {name: field.values for name, field in cell_fields(cells).items()}
            listed |= {
                "candidates": ids[:, None],
                "depth": np.resize(np.array(depth, float), len(ids)),
            }
            sums, self.states = ([str(folder / f"{k}{y}.nc") for y in plan.years] for k in "ab")
            for year, *outputs in zip(plan.years, sums, self.states, strict=True):
                with open_year(plan.parts(year), year, cells, method.periods.te_over_tp) as record:
                    yearly.reduce_year(record, listed, method, *outputs, self.provenance, workers)
        fields = classified(gather([indicators_at(sums, ids, listed, method)]), method)
        self.resource = xr.Dataset({name: tuple(field) for name, field in fields.items()})

    def yields(self, wec):
        (description,) = load_devices([str(wec)], "test").values()
        device, states = build_device(description, self.method), SeaStates(self.states)
        fields = yields_at(device, states, states.cells, self.method)
        return xr.Dataset({name: tuple(field) for name, field in fields.items()})
