from swellsite.workflow.job import run
from swellsite.climate import survival
from swellsite.climate.prediction import predict
from swellsite.nearshore import blend
from swellsite.nearshore.site_states import sea_states_of_sites
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.device import Converter
from swellsite.study.settings.method import Method
from swellsite.wec import loops
from swellsite.wec.device import build_device


def main(
    island: str,
    states: list[str],
    cells: str,
    climate: str,
    devices: dict[str, Converter],
    method: Method,
    prediction: str,
    provenance: Provenance,
    rays: str | None = None,
    correction: str | None = None,
) -> None:
    """Predict each converter's yield, with its 90 % interval, from an island's fitted climate."""
    converters = {name: build_device(device, method) for name, device in devices.items()}
    provenance.estimated = any(device.estimated for device in converters.values())
    fitted = netcdf.read_fields(climate)
    names, cell_ids = (fitted[name].values for name in ("name", "cell_id"))
    record, rows = sea_states_of_sites(
        island, names, cell_ids, states, cells, rays, correction, method
    )
    fields = predict(converters, record, rows, fitted, method.prediction)
    netcdf.write(prediction, fields, f"Predicted yields: {island}", provenance, island=island)


def warm_up() -> None:
    """Load the compiled loops before the job starts."""
    blend.load()
    loops.load()
    survival.load()


if __name__ == "__main__":
    run(main)
