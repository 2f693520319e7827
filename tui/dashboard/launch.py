"""What the dashboard opens on."""

from collections.abc import Sequence
from dataclasses import dataclass

from scenarios.formats.bundled import is_bundled_fleet
from scenarios.formats.files import is_table, read_bytes
from scenarios.formats.fleet_mark import is_fleet
from scenarios.formats.scenario import scenario_path
from scenarios.formats.source import load_scenario_or_plan
from scenarios.model.drill import Course, Drill
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError
from scenarios.text.messages import tr


@dataclass(frozen=True)
class Launch:
    """The tab that the dashboard opens on, and the file, drill or course that the command line named."""

    tab: str = "scenarios"
    source: str | None = None  # a bundled name or a path
    pair: tuple[str, str] | None = None
    drill: tuple[str, Drill] | None = None
    course: tuple[Course, dict[str, Drill]] | None = None  # with its drills, by name
    trainee: str | None = None
    exam: bool = False


def checked_source(source: str, pair: Sequence[str] | None) -> Launch:
    """A launch on the file `source` and the criteria `pair`, once they have been checked.

    A fault in what was named on the command line is said there, before any screen opens.
    """
    if pair is not None and len(pair) != 2:
        raise InputError(tr("--criteria: expected two keys with a comma between, such as idle,late"))
    if is_bundled_fleet(source) or is_fleet(source):
        return _on_a_fleet(source, pair)
    if is_table(source):
        read_bytes(scenario_path(source))
    else:
        loaded = load_scenario_or_plan(source)
        if pair and isinstance(loaded, Scenario):
            loaded.with_criteria(*pair)
    if pair:
        return Launch("front", source, (pair[0], pair[1]))
    return Launch("front", source)


def _on_a_fleet(source: str, pair: Sequence[str] | None) -> Launch:
    from fuelrun.fleet.bundled import open_copy  # no other launch needs a fleet's code
    from fuelrun.fleet.storage.fleet_file import FleetFile

    if pair:
        raise InputError(tr("--criteria needs a scenario to choose them from"))
    if is_bundled_fleet(source):
        source = str(open_copy())
    with FleetFile(source):
        return Launch("fleet", source)
