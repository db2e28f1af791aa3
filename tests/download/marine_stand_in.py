"""Copernicus Marine: its configuration, login, STAC catalogue and Zarr stores."""

from dataclasses import dataclass, field
from urllib.parse import parse_qsl

import numpy as np

from download import made_up_sea
from download.server import Reply, StandIn

IBI = "cmems_mod_ibi_wav_my_0.027deg_PT1H-i"
IBI_STATIC = "cmems_mod_ibi_wav_my_0.027deg_static"
GLOBAL = "cmems_mod_glo_wav_my_0.2deg_PT3H-i"
GLOBAL_STATIC = "cmems_mod_glo_wav_my_0.2deg_static"

_QUANTITIES = {"VHM0": "hs", "VTM10": "te", "VTPK": "tp", "VPED": "direction", "VCMX": "hmax"}
_FILL = -32767


@dataclass
class Dataset:
    """A store whose chunks are computed when they are asked for."""

    axes: dict  # time, in hours since 1970, latitude and longitude
    variables: list
    part: str = ""
    chunks: dict = field(default_factory=lambda: {"time": 4392, "latitude": 8, "longitude": 8})


def hours(first, stop, step=1):
    return np.arange(np.datetime64(first, "h"), np.datetime64(stop, "h"), step).astype("f8")


def _datasets():
    ibi = {"latitude": 26 + np.arange(1081) / 36, "longitude": -19 + np.arange(865) / 36}
    world = {"latitude": -89.8 + np.arange(899) / 5, "longitude": -180 + np.arange(1800) / 5}
    found = {}
    for waves, static, grid, step, variables in (
        (IBI, IBI_STATIC, ibi, 1, list(_QUANTITIES)),
        (GLOBAL, GLOBAL_STATIC, world, 3, list(_QUANTITIES)[:4]),
    ):
        # As in the real stores, the axes are noisy, and those of the depth are not the same.
        noisy = {name: (axis - 1e-5).clip(-180).astype("f4") for name, axis in grid.items()}
        found[waves] = Dataset({"time": hours("2015", "2021-07", step)} | noisy, variables)
        shifted = {name: axis + 8e-4 for name, axis in grid.items()}
        found[static] = Dataset(shifted, ["deptho"], "bathy")
    return found


class CopernicusMarine(StandIn):
    """Both products, from 2015 to June 2021. A test may change `datasets` and `land`."""

    user, password = "marina", "tide&pool-7731"

    def __init__(self, land=made_up_sea.no_land):
        super().__init__()
        self.datasets, self.land = _datasets(), land

    def environment(self):
        return {
            "COPERNICUSMARINE_CONFIG_URL": f"{self.url}/config.json",
            "COPERNICUSMARINE_SERVICE_USERNAME": self.user,
            "COPERNICUSMARINE_SERVICE_PASSWORD": self.password,
        }

    def answer(self, request):
        match request.path.strip("/").split("/"):
            case ["token"]:
                form = dict(parse_qsl(request.body.decode()))
                if (form["username"], form["password"]) == (self.user, self.password):
                    return Reply({"access_token": "a-bearer-token"})
                return Reply({"error": "invalid_grant"}, 400)
            case ["userinfo"]:
                return Reply({"preferred_username": self.user})
            case ["config.json"]:
                return Reply(self._config())
            case ["products.json"]:
                return Reply(dict.fromkeys(self.datasets, "WAVES"))
            case ["stac", "WAVES", "product.stac.json"]:
                return Reply(self._collection())
            case ["stac", "WAVES", name, "dataset.stac.json"]:
                return Reply(self._item(name))
            case ["arco", name, *key] if name in self.datasets:
                if (stored := self._stored(self.datasets[name], key)) is not None:
                    return Reply(stored)
        return Reply("<Error><Code>NoSuchKey</Code></Error>", 404)

    def _config(self):
        services = ("mds", "mds/serverlessArco", "mds/serverlessArco/meta")
        catalogue = {
            "stac": f"{self.url}/stac/catalog.stac.json",
            "stacRoot": f"{self.url}/stac/",
            "idMapping": f"{self.url}/products.json",
        }
        return {"clientVersions": dict.fromkeys(services, ">=2.0.0"), "catalogues": [catalogue]}

    def _collection(self):
        return {
            "type": "Collection",
            "stac_version": "1.0.0",
            "id": "WAVES",
            "description": "Made-up waves",
            "license": "proprietary",
            "extent": {
                "spatial": {"bbox": [[-180, -90, 180, 90]]},
                "temporal": {"interval": [["2015-01-01T00:00:00Z", None]]},
            },
            "links": [{"rel": "item", "href": f"{n}/dataset.stac.json"} for n in self.datasets],
        }

    def _item(self, name):
        dataset = self.datasets[name]
        views = {}
        for dim, axis in dataset.axes.items():
            values = axis.astype(float) * (3_600_000 if dim == "time" else 1)
            span = {"min": values[0], "max": values[-1], "step": values[1] - values[0]}
            views[dim] = {"chunkLen": dataset.chunks[dim], "coords": span}
        store = {"href": f"{self.url}/arco/{name}", "type": "application/vnd+zarr"}
        described = {"dimensions": list(dataset.axes), "standardName": None}
        return {
            "type": "Feature",
            "stac_version": "1.0.0",
            "id": f"{name}_202311" + (f"--ext--{dataset.part}" if dataset.part else ""),
            "geometry": None,
            "links": [],
            "assets": {"geoChunked" if "time" in views else "static": store | {"viewDims": views}},
            "properties": {
                "datetime": "2023-11-30T00:00:00Z",
                "cube:dimensions": {
                    "time": {"type": "temporal"},
                    "latitude": {"axis": "y"},
                    "longitude": {"axis": "x"},
                },
                "cube:variables": {v: {"id": v} | described for v in dataset.variables},
            },
        }

    def _stored(self, dataset, key):
        match key:
            case [".zmetadata"]:
                return {"zarr_consolidated_format": 1, "metadata": _metadata(dataset)}
            case [axis, "0"] if axis in dataset.axes:
                return dataset.axes[axis].tobytes()
            case [variable, index] if variable in dataset.variables and index[0] != ".":
                return self._chunk(dataset, variable, map(int, index.split("."))).tobytes()
        return _metadata(dataset).get("/".join(key))

    def _chunk(self, dataset, variable, index):
        along = [
            axis.take(np.arange(dataset.chunks[dim]) + n * dataset.chunks[dim], mode="clip")
            for (dim, axis), n in zip(dataset.axes.items(), index, strict=True)
        ]
        *time, lat, lon = np.ix_(*(values.astype(float) for values in along))
        if variable == "deptho":
            return np.where(self.land(lat, lon), np.nan, made_up_sea.depth(lat, lon)).astype("f4")
        values = made_up_sea.sea_state(_QUANTITIES[variable], *time, lat, lon)
        packed = np.rint((values - _offset(variable)) / 0.01)
        return np.where(self.land(lat, lon), _FILL, packed).astype("i2")


def _offset(variable):
    return 180.0 if variable == "VPED" else 0.0


def _metadata(dataset):
    entries = {".zgroup": {"zarr_format": 2}, ".zattrs": {"title": "Made-up waves"}}

    def add(name, dims, chunks, dtype, fill, **attrs):
        entries[f"{name}/.zattrs"] = {"_ARRAY_DIMENSIONS": dims} | attrs
        entries[f"{name}/.zarray"] = {
            "zarr_format": 2,
            "shape": [len(dataset.axes[dim]) for dim in dims],
            "chunks": chunks,
            "dtype": dtype,
            "fill_value": fill,
            "order": "C",
            "compressor": None,
            "filters": None,
        }

    units = {
        "time": "hours since 1970-01-01",
        "latitude": "degrees_north",
        "longitude": "degrees_east",
    }
    for dim, axis in dataset.axes.items():
        add(dim, [dim], [len(axis)], axis.dtype.str, None, units=units[dim])
    dims, chunks = list(dataset.axes), [dataset.chunks[dim] for dim in dataset.axes]
    for name in dataset.variables:
        if name == "deptho":
            add(name, dims, chunks, "<f4", "NaN", units="m")
        else:
            unit = {"VTM10": "s", "VTPK": "s", "VPED": "degree"}.get(name, "m")
            packing = {"scale_factor": 0.01, "add_offset": _offset(name)}
            add(name, dims, chunks, "<i2", _FILL, units=unit, **packing)
    return entries
