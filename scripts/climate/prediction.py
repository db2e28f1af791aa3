from swellsite.workflow.job import run
from swellsite.climate.prediction import predict
from swellsite.power.sea_states import SeaStates
from swellsite.store import netcdf
from swellsite.store.provenance import Provenance
from swellsite.study.settings.device import Converter
from swellsite.study.settings.method import Method
from swellsite.wec.device import build_device


def main(
    island: str,
    states: list[str],
    climate: str,
    devices: dict[str, Converter],
    method: Method,
    prediction: str,
    provenance: Provenance,
) -> None:
    converters = {name: build_device(device, method) for name, device in devices.items()}
    provenance.estimated = any(device.estimated for device in converters.values())
    fields = predict(converters, SeaStates(states), netcdf.read_fields(climate), method.prediction)
    netcdf.write(prediction, fields, f"Predicted yields: {island}", provenance, island=island)


if __name__ == "__main__":
    run(main)
