"""All of a fleet's facts as JSON Lines, which `report --file` reads back."""

from pathlib import Path

from fuelrun.fleet.forecast.handover import read_adoption
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.formats.exact_json import dump_json_line
from scenarios.formats.facts import recorded_fact_data
from scenarios.formats.files import check_writable, write_file


def export_facts(path: str | Path, output: str | Path, *, force: bool = False) -> int:
    """Write every fact of the fleet file at `path` to `output`, and return how many there are.

    They go in the order of entry, which settles their conflicts, and the withdrawn ones are marked as such. The
    latest schedule goes under the key `schedule` of the last fact that it was made with, so that each line is a fact.
    """
    output = Path(output)
    check_writable(output, force=force, inputs=[path])
    with FleetFile(path) as file:
        file.check()
        facts = sorted(file.facts(withdrawn=True), key=lambda fact: fact.id)
        lines = [recorded_fact_data(fact) for fact in facts]
        if schedule := file.schedule_data(None):
            lines[read_adoption(schedule).handover.last_fact - 1]["schedule"] = schedule
    write_file(output, "".join(dump_json_line(line) + "\n" for line in lines), force=force)
    return len(facts)
