"""Checking the schedule in force: it is sailed in SimPy from the outset that it was adopted with."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from os import PathLike
from pathlib import Path
from typing import Any

from fuelrun.dispatch.phrases import stamp
from fuelrun.dispatch.staleness import why_out_of_date
from fuelrun.fleet.forecast.adoption import surveys
from fuelrun.fleet.forecast.handover import Adoption, Handover, adoption_at, handover_data
from fuelrun.fleet.reports.present import asked_minute
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.wording.table import Report
from fuelrun.wording.text import safe
from scenarios.formats.facts import time_data
from scenarios.formats.fields import FORMAT
from scenarios.model.directives import NO_DIRECTIVES
from scenarios.model.outset import Outset
from scenarios.model.schedule import Schedule
from scenarios.text.errors import InputError
from scenarios.text.messages import layout, plural, tr
from sim.schedule import schedule_mismatches

_UNCHECKED = {
    "optimality": tr("whether a better schedule exists"),
    "directives": tr("whether it follows its directives"),
    "values": tr("its cost and its hours, since it states none"),
}


@dataclass(frozen=True)
class ScheduleCheck:
    """The result of checking a fleet's schedule.

    Attributes:
        minute: The one at which it is in force.
        schedule: As the file has it.
        problems: Each rule that it breaks, and each figure of it that is false.
        unchecked: What was left aside: "optimality", and perhaps "directives" or "values".
        out_of_date: How the facts up to `minute` have overtaken it. They do not make it false.
    """

    minute: int
    schedule: Schedule
    problems: tuple[str, ...]
    unchecked: tuple[str, ...]
    out_of_date: tuple[str, ...]

    @property
    def verified(self) -> bool:
        """Whether nothing in it is false."""
        return not self.problems

    def document(self) -> dict[str, Any]:
        """What `verify FLEET --json` prints."""
        return {
            "format": FORMAT,
            "kind": "verify",
            "time": time_data(self.minute),
            "from": time_data(self.schedule.time),
            "until": time_data(self.schedule.until),
            "verified": self.verified,
            "problems": [{"kind": "wrong", "message": problem} for problem in self.problems],
            "unchecked": list(self.unchecked),
            "up_to_date": not self.out_of_date if self.verified else None,
            "out_of_date": list(self.out_of_date),
        }


def verify_schedule(path: str | PathLike[str], time: str | datetime | None = None) -> ScheduleCheck:
    """Check a fleet's schedule in force against the facts as they stood when it was adopted, and against today's.

    Args:
        path: The fleet file. It is only read.
        time: When the schedule is in force. The default is that of `fleet_status`.

    Raises:
        InputError: If the file cannot be read, or no schedule that `plan` made is in force then.
    """
    with FleetFile(Path(path)) as file:
        minute = asked_minute(file, time)
        adoption = adoption_at(file, minute)
        if not adoption:
            problem = tr("no schedule is in force at {time}; `fuelrun plan --adopt` makes one", time=stamp(minute))
            raise InputError(problem, source=str(path))
        if adoption.schedule.is_from_a_journal:
            raise InputError(tr("the schedule in force came from a saved plan; verify that plan"), source=str(path))
        if file.before_adoption(minute).last_id() < adoption.handover.last_fact:
            problem = tr("the schedule in force was read in with another fleet's facts; verify that fleet")
            raise InputError(problem, source=str(path))
        schedule = adoption.schedule
        began = file.adopted_for(minute)
        outset, problems = _outset_as_adopted(file.before_adoption(minute), began, adoption.handover)
        problems += schedule_mismatches(outset, schedule)
        out_of_date: list[str] = []
        if not problems:
            out_of_date += why_out_of_date(file, outset, schedule, minute)
    return ScheduleCheck(minute, schedule, tuple(problems), tuple(_unchecked(adoption)), tuple(out_of_date))


def _outset_as_adopted(file: FleetFile, began: int, stored: Handover) -> tuple[Outset, list[str]]:
    """The outset that the `file` of that time gives, and a fault if it is not the one that was `stored`."""
    outsets = []
    for outset, handover in surveys(file, began):
        if handover_data(handover) == handover_data(stored):
            return outset, []
        outsets.append(outset)
    return outsets[0], [tr("the places and the unreported steps that it starts from do not follow from the facts")]


def _unchecked(adoption: Adoption) -> Iterator[str]:
    yield "optimality"
    if adoption.directives != NO_DIRECTIVES:
        yield "directives"
    if not adoption.schedule.values:
        yield "values"


def check_report(check: ScheduleCheck) -> Report:
    """The result as text: the verdict with its problems, what was not checked, and whether the schedule still holds."""
    schedule = check.schedule
    report: Report = [
        plural(
            "The schedule from {start} to {end}, with {count:,} trip, was sailed from the state at its adoption.",
            "The schedule from {start} to {end}, with {count:,} trips, was sailed from the state at its adoption.",
            len(schedule.trips),
            start=stamp(schedule.time),
            end=stamp(schedule.until or schedule.end),
        )
    ]
    if check.verified:
        report.append(tr("Verified: it keeps every rule, and each time, litre and value that it states is right."))
    else:
        report += [tr("NOT verified:"), *map(_item, check.problems)]
    report += [tr("Not checked:"), *(_item(_UNCHECKED[key]) for key in check.unchecked)]
    if check.out_of_date:
        report += [tr("At {time} it is out of date:", time=stamp(check.minute)), *map(_item, check.out_of_date)]
        report.append(tr("`fuelrun plan` makes a new one."))
    elif check.verified:
        report.append(tr("At {time} it is up to date.", time=stamp(check.minute)))
    return report


def _item(text: str) -> str:
    return layout("  - {problem}", problem=safe(text))
