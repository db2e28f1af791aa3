"""The public functions, on xarray objects. They run the workflow's own stages."""

from swellsite.api.nearshore import nearshore_waves
from swellsite.api.resource import resource, wave_power, yields

__all__ = ["nearshore_waves", "resource", "wave_power", "yields"]
