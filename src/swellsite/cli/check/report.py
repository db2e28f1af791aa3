"""Check each input of a study in turn, so that one fault does not hide the next."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from swellsite.cli.check.converters_and_profiles import describe_converter, describe_profile
from swellsite.cli.check.geography import Geography
from swellsite.cli.check.wave_files import describe_buoy, describe_waves
from swellsite.core.errors import InputError
from swellsite.readers.account import listening
from swellsite.study.study import Study

Describe = Callable[[], Iterable[str]]


def check(study: Study, print_line: Callable[[str], None]) -> bool:
    """Describe every input through `print_line`, and return whether all of them can be read."""
    waves = [
        (f"station {part}" if part else "waves", partial(describe_waves, study, part))
        for part in study.waves.files
    ]
    buoys = [(f"buoy {name}", partial(describe_buoy, buoy)) for name, buoy in study.buoys.items()]
    faults = _describe_and_collect_faults([*waves, *buoys, *_input_sections(study)], print_line)
    print_line(
        f"\n{len(faults)} input(s) must be fixed." if faults else "\nEvery input can be read."
    )
    return not faults


def require_readable(study: Study) -> None:
    """Raise `InputError` with the faults of a study's inputs, to stop a run before its first job.

    The wave files are not checked here, because they were surveyed when the study was loaded.
    """
    if faults := _describe_and_collect_faults(_input_sections(study), lambda line: None):
        raise InputError("\nSwellsite: ".join(dict.fromkeys(faults)))


def _describe_and_collect_faults(
    sections: Iterable[tuple[str, Describe]], print_line: Callable[[str], None]
) -> list[str]:
    """Print each section's heading and description, and return the messages of the input errors."""
    faults, noted = [], set()

    def print_warning(message: str, is_warning: bool) -> None:
        """Print a logged warning as a note, once only, and ignore any other message."""
        if is_warning and message not in noted:
            noted.add(message)
            print_line(f"  note: {message}")

    def print_reader_message(message: str, is_warning: bool) -> None:
        """Print all that a reader logs, since only the readers' information describes an input."""
        return print_warning(message, True) if is_warning else print_line(f"  {message}")

    with (
        listening("swellsite", print_warning),
        listening("swellsite.readers", print_reader_message),
    ):
        for heading, describe in sections:
            print_line(heading)
            try:
                for line in describe():
                    print_line(f"  {line}")
            except InputError as error:
                faults.append(str(error))
                print_line(f"  FAULT: {error}")
    return faults


def _input_sections(study: Study) -> Iterator[tuple[str, Describe]]:
    """Yield a heading and a describing function for each input other than the waves and buoys.

    The last section describes what the study will give.
    """
    settings, geography = study.settings, Geography(study)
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
            yield (
                f"{place}.profile",
                partial(describe_profile, profile, _stated_demand_gwh(study, place)),
            )
    yield "the study", partial(_describe_results, study)


def _stated_demand_gwh(study: Study, section: str) -> float | None:
    """Return the annual demand (GWh) that is stated for the island which a profile belongs to.

    `section` is where the profile is set: `demand` or `islands.<name>`. The result is None if the
    profile is not that island's own, or if no demand is stated.
    """
    name = section.removeprefix("islands.") if section != "demand" else next(iter(study.islands))
    return study.islands[name].demand_gwh if study.demand(name).is_own_profile else None


def _describe_results(study: Study) -> Iterator[str]:
    """Yield lines on which results the study's inputs allow, and on what they do not allow."""
    results = ["the resource"] + ["yields"] * bool(study.devices)
    if study.has_sites:
        results.append(
            f"sites{' and farms' * bool(study.devices)} ({', '.join(study.site_scenarios)})"
        )
    if study.demand_scenarios:
        results.append(f"demand scenarios ({', '.join(study.demand_scenarios)})")
    yield f"gives {', '.join(results)}"
    if study.transforms:
        yield "transforms the waves near the shore"
    if study.corrects:
        yield "corrects them by its buoys"
    yield from (f"note: {limit}" for limit in study.limits)
