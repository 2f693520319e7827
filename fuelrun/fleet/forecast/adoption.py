"""Putting a schedule in force."""

from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.formats.schedule import schedule_data
from scenarios.model.directives import NO_DIRECTIVES, Directives
from scenarios.model.outset import Outset
from scenarios.model.schedule import Schedule


def adopt(file: FleetFile, outset: Outset, schedule: Schedule, directives: Directives = NO_DIRECTIVES) -> None:
    """Put a schedule in force from its `outset` on, in one entry."""
    with file.entry() as entry:
        entry.adopt(schedule.time, schedule_data(schedule))


def directives_in_force(file: FleetFile, minute: int) -> Directives:
    """The directives of the schedule in force that are still to be carried out."""
    return NO_DIRECTIVES
