"""fuelrun list"""

from fuelrun.wording.table import Table, numeric
from scenarios.bundled import bundled_scenarios
from scenarios.formats.plan import heading
from scenarios.formats.scenario import load_scenario
from tui.cli.options import Json
from tui.cli.output import show, show_json


def command(as_json: Json = False) -> None:
    """List the bundled scenarios."""
    scenarios = {name: load_scenario(path) for name, path in bundled_scenarios().items()}
    keys = {name: [criterion.key for criterion in scenario.criteria] for name, scenario in scenarios.items()}
    if as_json:
        listed = [
            {"name": name, "title": s.name, "description": s.description, "dredgers": s.size, "criteria": keys[name]}
            for name, s in scenarios.items()
        ]
        show_json({**heading("list"), "scenarios": listed})
    else:
        rows = [[name, str(s.size), ", ".join(keys[name]), s.name] for name, s in scenarios.items()]
        show(
            [
                Table(["Name", numeric("Dredgers"), "Criteria", "Title"], rows),
                "All are illustrative. Try: fuelrun solve tutorial",
            ]
        )
