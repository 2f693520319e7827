"""All of a fleet's facts as JSON Lines, which `report --file` reads back."""

from pathlib import Path

from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.formats.exact_json import dump_json_line
from scenarios.formats.facts import recorded_fact_data
from scenarios.formats.files import check_writable, write_file


def export_facts(path: str | Path, output: str | Path, *, force: bool = False) -> int:
    """Write every fact of the fleet file at `path` to `output`, and return how many there are.

    They go in the order of entry, which settles their conflicts, and the withdrawn ones are marked as such.
    """
    output = Path(output)
    check_writable(output, force=force, inputs=[path])
    with FleetFile(path) as file:
        file.check()
        facts = sorted(file.facts(withdrawn=True), key=lambda fact: fact.id)
    write_file(output, "".join(dump_json_line(recorded_fact_data(fact)) + "\n" for fact in facts), force=force)
    return len(facts)
