"""The cost of the nearshore waves: of a point with refraction, and of a whole study."""

import logging
import time
from pathlib import Path

import numpy as np
import xarray as xr
import yaml

from runs import ROOT, Run
from swellsite.core.cells import Cells
from swellsite.core.depth_grid import Bathymetry
from swellsite.nearshore import rays
from swellsite.nearshore.tracing import Tracer
from swellsite.study.settings.method import Method

DATA = ROOT.parent / "shared/data"
REAL = {"St Croix": "nearshore/st_croix/bathymetry.nc", "Nazaré": "nearshore/nazare_bathymetry.nc"}
COUNTS = (200, 800, 3200)


def round_island() -> Bathymetry:
    degrees = np.arange(-0.3, 0.3, 0.002)
    km = 111.2 * np.hypot(*np.meshgrid(degrees, degrees))
    return Bathymetry(degrees, degrees, np.minimum(25 * (km - 5), 1000).astype("f4"))


def real(path: Path) -> Bathymetry:
    elevation = xr.load_dataset(path)["elevation"].sortby(["lat", "lon"])
    return Bathymetry(elevation.lon.values, elevation.lat.values, -elevation.values.astype("f4"))


def ms_a_point(bathymetry: Bathymetry, count: int) -> float:
    """For points at 20 to 200 m, whose rays run to the edge of the bathymetry."""
    shelf = np.argwhere((bathymetry.depth >= 20) & (bathymetry.depth <= 200))
    rows, columns = np.random.default_rng(0).choice(shelf, count).T
    lon, lat = bathymetry.lon[columns], bathymetry.lat[rows]
    station = Cells(lon[:1], lat[:1], names=("offshore",))
    tracer = Tracer(station, bathymetry, None, lon, lat, Method())
    assert tracer.seabed.refracts
    start = time.process_time()
    tracer.points(lon, lat)
    return 1000 * (time.process_time() - start) / count


def report(folder: Path, cores: int) -> None:
    logging.disable(logging.WARNING)
    rays.load()
    beds = {"a round island": round_island()}
    beds |= {name: real(DATA / path) for name, path in REAL.items() if DATA.is_dir()}
    print("| ms of one core a point |", *(f"{count:,} points |" for count in COUNTS))
    print("|---" * (len(COUNTS) + 1) + "|")
    for name, bed in beds.items():
        print(f"| {name} |", *(f"{ms_a_point(bed, count):.1f} |" for count in COUNTS), flush=True)
    if not DATA.is_dir():
        print("\nThe real coasts are left out, since ../shared/data is absent.")
        return

    text = (DATA / "portugal/study.yaml").read_text().replace("../shared/data", str(DATA))
    print("\n| Portugal | s | × `never` | peak MB | in |\n|---|---|---|---|---|")
    seconds = {}
    for mode in ("never", "auto"):
        study = yaml.safe_load(text)
        study.setdefault("method", {})["nearshore"] = {"mode": mode}
        run = Run(folder, study, cores)
        seconds[mode] = run()
        mb, rule = max((own[:, 1].max(), rule) for rule, own in run.jobs().items())
        times = f"{seconds[mode]:.0f} | {seconds[mode] / seconds['never']:.2f}"
        print(f"| `mode: {mode}` | {times} | {mb:.0f} | {rule} |", flush=True)
