"""Synthetic hindcasts of any size, packed and compressed as Copernicus Marine's are."""

import calendar
import shutil
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass

import netCDF4
import numpy as np

from swellsite.core import locations, timeline
from swellsite.core.cells import Cells
from swellsite.demo.synthetic_waves import write_year
from swellsite.store.provenance import Provenance

NAMES = ("VHM0", "VTM10", "VTPK", "VPED")


@dataclass(frozen=True)
class Hindcast:
    name: str
    rows: int
    columns: int
    years: int
    step_h: int = 1
    box: tuple = (-18.75, 26.9, -12.75, 29.9)
    first_year: int = 1993
    by_series: bool = False  # chunked as whole years of a few cells, rather than as maps

    @property
    def sea_states(self):
        return self.rows * self.columns * self.years * 8766 // self.step_h

    def paths(self, folder):
        return [
            folder / self.name / f"{self.first_year + number}.nc" for number in range(self.years)
        ]

    def make(self, folder, cores):
        """A common and a leap year are generated. The rest repeat them: no timing can tell."""
        paths = self.paths(folder)
        paths[0].parent.mkdir(parents=True, exist_ok=True)
        firsts = {calendar.isleap(int(path.stem)): path for path in reversed(paths)}
        with ProcessPoolExecutor(cores) as pool:
            list(pool.map(self._generate, [path for path in firsts.values() if not path.exists()]))
        for path in paths:
            if not path.exists():
                twin = firsts[calendar.isleap(int(path.stem))]
                shutil.copy(twin, path.with_suffix(".part"))
                with netCDF4.Dataset(path.with_suffix(".part"), "a") as file:
                    file["time"][:] += (
                        timeline.month_starts(int(path.stem), "standard")[0] - file["time"][0]
                    )
                path.with_suffix(".part").rename(path)
        return paths

    def _generate(self, path):
        """The demo's waves, roughened until they compress only as well as real IBI waves do."""
        west, south, east, north = self.box
        lon = np.linspace(west, east, self.columns, endpoint=False).round(4)
        lat = np.linspace(south, north, self.rows, endpoint=False).round(4)
        local = Cells.of_grid(
            np.linspace(-18.75, -12.8, len(lon)), np.linspace(26.9, 29.85, len(lat))
        )
        smooth, part, random = (
            path.with_suffix(".smooth"),
            path.with_suffix(".part"),
            np.random.default_rng(0),
        )
        bathymetry = locations.CANARY / "bathymetry.nc"
        write_year(
            smooth, int(path.stem), local, bathymetry, Provenance(synthetic=True), self.step_h
        )
        with netCDF4.Dataset(smooth) as source, netCDF4.Dataset(part, "w") as file:
            source.set_auto_maskandscale(False)
            for dim, values in (("time", source["time"][:]), ("lat", lat), ("lon", lon)):
                file.createDimension(dim, len(values))
                file.createVariable(dim, "f8", (dim,)).setncatts(source[dim].__dict__)
                file[dim][:] = values
            steps = len(source["time"])
            maps = max(1, min(24, 200_000 // len(local)))
            chunks = (steps, 10, 10) if self.by_series else (maps, len(lat), len(lon))
            for name in NAMES:
                variable = file.createVariable(
                    name,
                    "i2",
                    ("time", "lat", "lon"),
                    compression="zlib",
                    complevel=1,
                    chunksizes=chunks,
                    fill_value=-32767,
                )
                variable.scale_factor = source[name].scale_factor
                variable.set_auto_maskandscale(False)
                for start in range(0, steps, size := steps if self.by_series else 10 * maps):
                    values = source[name][start : start + size]
                    if name in ("VTPK", "VPED"):
                        values -= (values > 2) * random.integers(0, 3, values.shape, "i2")
                    variable[start : start + size] = values
        smooth.unlink()
        part.rename(path)


PAPERS = Hindcast("papers", 60, 120, 27)
