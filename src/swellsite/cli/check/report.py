"""Going through the inputs, so that one fault does not hide the next."""

import logging
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from swellsite.cli.check.geography import Geography
from swellsite.cli.check.tables import describe_converter, describe_profile
from swellsite.cli.check.waves import describe_waves
from swellsite.core.errors import InputError
from swellsite.study.study import Study

Describe = Callable[[], Iterable[str]]


class _Notes(logging.Handler):
    """Passes the readers' warnings on, each once."""

    def __init__(self, say: Callable[[str], None]) -> None:
        super().__init__(logging.WARNING)
        self._say, self._said = say, set[str]()

    def emit(self, record: logging.LogRecord) -> None:
        if (message := record.getMessage()) not in self._said:
            self._said.add(message)
            self._say(f"  note: {message}")


def check(study: Study, say: Callable[[str], None]) -> bool:
    """Describe every input, line by line. True if all can be read."""
    faults, notes, logger = 0, _Notes(say), logging.getLogger("swellsite")
    logger.addHandler(notes)
    try:
        for heading, describe in _sections(study):
            say(heading)
            try:
                for line in describe():
                    say(f"  {line}")
            except InputError as error:
                faults += 1
                say(f"  FAULT: {error}")
    finally:
        logger.removeHandler(notes)
    say(f"\n{faults} input(s) must be fixed." if faults else "\nEvery input can be read.")
    return not faults


def _sections(study: Study) -> Iterator[tuple[str, Describe]]:
    settings, geography = study.settings, Geography(study)
    for part in study.waves.files:
        yield f"station {part}" if part else "waves", partial(describe_waves, study, part)
    for name, buoy in study.buoys.items():
        line = f"at {buoy.lon:g}, {buoy.lat:g}; {len(buoy.years)} year(s) to compare"
        yield f"buoy {name}", partial(list, [line])
    yield "islands and land", geography.describe_islands
    if settings.bathymetry:
        yield "bathymetry", partial(geography.describe_bathymetry, settings.bathymetry)
    layers = {
        "restrictions": settings.restrictions.keys(),
        "allowed_areas": settings.allowed_areas.keys(),
    }
    for section, names in layers.items():
        for name in names:
            yield f"{section}.{name}", partial(geography.describe_layer, section, name)
    for name, device in study.devices.items():
        yield f"converter {name}", partial(describe_converter, device, settings.method)
    for kind in settings.demand.given():
        yield f"demand.{kind}", partial(geography.describe_places, kind)
    profiles = {f"islands.{name}": island.profile for name, island in study.islands.items()}
    for place, profile in ({"demand": settings.demand.profile} | profiles).items():
        if profile:
            yield f"{place}.profile", partial(describe_profile, profile)
    yield "the study", partial(_reach, study)


def _reach(study: Study) -> Iterator[str]:
    gives = ["the resource"] + ["yields"] * bool(study.devices)
    if study.has_sites:
        gives.append(
            f"sites{' and farms' * bool(study.devices)} ({', '.join(study.site_scenarios)})"
        )
    if study.demand_scenarios:
        gives.append(f"demand scenarios ({', '.join(study.demand_scenarios)})")
    yield f"gives {', '.join(gives)}"
    if study.transforms:
        yield "transforms the waves near the shore"
    if study.corrects:
        yield "corrects them by its buoys"
    yield from (f"note: {limit}" for limit in study.limits)
