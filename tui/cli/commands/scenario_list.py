"""fuelrun list"""

from fuelrun.export.documents import Document
from fuelrun.wording.table import Report, Table, numeric
from scenarios.formats.bundled import BUNDLED_FLEET, bundled_scenarios
from scenarios.formats.plan import heading
from scenarios.formats.scenario import load_scenario
from scenarios.model.scenario import Scenario
from scenarios.text.messages import tr
from tui.cli.options import Json
from tui.cli.output import show, show_json


def command(as_json: Json = False) -> None:
    """Print the bundled scenarios, each with its size and its criteria."""
    scenarios = {name: load_scenario(path) for name, path in bundled_scenarios().items()}
    if as_json:
        show_json(_document(scenarios))
    else:
        show(_report(scenarios))


def _document(scenarios: dict[str, Scenario]) -> Document:
    listed = [
        {
            "name": name,
            "title": scenario.name,
            "description": scenario.description,
            "dredgers": scenario.size,
            "criteria": _criteria_keys(scenario),
        }
        for name, scenario in scenarios.items()
    ]
    return {**heading("list"), "scenarios": listed}


def _report(scenarios: dict[str, Scenario]) -> Report:
    rows = [
        [name, str(scenario.size), ", ".join(_criteria_keys(scenario)), scenario.name]
        for name, scenario in scenarios.items()
    ]
    return [
        Table([tr("Name"), numeric(tr("Dredgers")), tr("Criteria"), tr("Title")], rows),
        tr("All are illustrative. Try: {command}", command="fuelrun solve tutorial"),
        tr("There is a whole fleet too, in mid-week: {command}", command=f"fuelrun status {BUNDLED_FLEET}"),
    ]


def _criteria_keys(scenario: Scenario) -> list[str]:
    return [criterion.key for criterion in scenario.criteria]
