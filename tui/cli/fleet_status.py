"""`fuelrun status` for a fleet."""

from pathlib import Path

from fuelrun.fleet.status.fleet_status import fleet_status, status_document
from fuelrun.fleet.status.status_words import status_report
from fuelrun.fleet.wording.fact_list import fact_list
from tui.cli.output import show, show_json


def print_fleet_status(path: Path, time: str | None, *, facts: bool, as_json: bool) -> None:
    """Print how the fleet stands at `time`, or its `facts`."""
    status = fleet_status(path, time, facts=facts)
    if as_json:
        show_json(status_document(status))
    elif status.facts is None:
        show(status_report(status))
    else:
        show(fact_list(status.facts, status.minute))
