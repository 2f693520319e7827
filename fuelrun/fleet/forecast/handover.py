"""What a schedule takes over from the forecast before it, and the whole of an adoption as a fleet file keeps it."""

from dataclasses import dataclass
from itertools import count
from typing import Any, NamedTuple, get_args

from fuelrun.fleet.forecast.steps import Start, Step, StepKind, Visit
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.formats.facts import read_fleet_minute, time_data
from scenarios.formats.fields import Fields, without_empty
from scenarios.formats.schedule import directives_data, read_directives, read_schedule, schedule_data
from scenarios.model.directives import NO_DIRECTIVES, Directives
from scenarios.model.dredger import DIRECTIONS
from scenarios.model.fact import Fact
from scenarios.model.place import Mark
from scenarios.model.schedule import Schedule
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import written


class LeadIn(NamedTuple):
    """How a tanker came to the outset of a schedule.

    Attributes:
        tanker: Its name.
        seen: The minute of its last report.
        start: Where it sails on from. None at the base.
        assumed: The steps that the forecast had it take since that report.
        loadings: The unreported ones before that report, whose litres it is taken to have with it.
        behind: Its other unreported steps before that report, which count nowhere.
    """

    tanker: str
    seen: int
    start: Start | None = None
    assumed: tuple[Visit, ...] = ()
    loadings: tuple[Visit, ...] = ()
    behind: tuple[Visit, ...] = ()


class Handover(NamedTuple):
    """The id of the last fact that had been entered when a schedule was adopted, and each tanker's lead-in."""

    last_fact: int
    tankers: tuple[LeadIn, ...]


@dataclass(frozen=True)
class Adoption:
    """A schedule that was put in force, with what it took over and the directives that it was made under."""

    schedule: Schedule
    handover: Handover
    directives: Directives = NO_DIRECTIVES

    def knew(self, fact: Fact, file: FleetFile) -> bool:
        """Whether the schedule was made with a fact, or with one that it corrects only in time or in litres."""
        if fact.minute > self.schedule.time:
            return False
        if fact.id <= self.handover.last_fact:
            return True
        old = file.fact(fact.corrects) if fact.corrects and fact.corrects < fact.id else None
        if not old or (old.kind, old.tanker, old.dredger) != (fact.kind, fact.tanker, fact.dredger):
            return False
        return self.knew(old, file)


def adoption_at(file: FleetFile, minute: int) -> Adoption | None:
    """That of the schedule which a fleet sails by at a minute."""
    data = file.schedule_data(minute)
    if data is None:
        return None
    return read_adoption(data)


def adoption_data(adoption: Adoption) -> dict[str, Any]:
    """The JSON that `read_adoption` reads back: that of the schedule, with more keys."""
    more = {"directives": directives_data(adoption.directives), "handover": handover_data(adoption.handover)}
    return schedule_data(adoption.schedule) | more


def handover_data(handover: Handover) -> dict[str, Any]:
    """A handover as JSON."""
    return {"last_fact": handover.last_fact, "tankers": [_lead_in_data(lead_in) for lead_in in handover.tankers]}


def _lead_in_data(lead_in: LeadIn) -> dict[str, Any]:
    data: dict[str, Any] = {"tanker": lead_in.tanker, "seen": time_data(lead_in.seen)}
    if start := lead_in.start:
        data["start"] = {"time": time_data(start.minute), "km": written(start.mark.km), "inside": start.mark.inside}
    lists = {"assumed": lead_in.assumed, "loadings": lead_in.loadings, "behind": lead_in.behind}
    return data | without_empty({key: [_visit_data(visit) for visit in visits] for key, visits in lists.items()})


def _visit_data(visit: Visit) -> dict[str, Any]:
    step = visit.step
    return {
        "kind": step.kind,
        "arrives": time_data(visit.arrives),
        "time": time_data(visit.minute),
        "km": written(visit.mark.km),
        **without_empty({"dredger": step.dredger, "direction": step.direction, "litres": written(step.litres)}),
        **without_empty({"passed": not visit.is_made}),
    }


def read_adoption(data: Any) -> Adoption:
    """The adoption in a fleet file's JSON.

    Raises:
        InputError: With its faults.
    """
    place = tr("the schedule in force")
    table = Fields(data, place)
    table.finish()
    schedule = read_schedule({key: data[key] for key in data if key not in ("directives", "handover")}, place)
    directives = read_directives(table.table("directives"))
    inner = table.table("handover").keys((), ("last_fact", "tankers"))
    tankers = tuple(map(_read_lead_in, inner.tables("tankers", unfilled("tanker {number}"))))
    handover = Handover(inner.whole("last_fact") or 0, tankers)
    table.finish()
    return Adoption(schedule, handover, directives)


def _read_lead_in(table: Fields) -> LeadIn:
    lists = ("assumed", "loadings", "behind")
    table.keys(("tanker", "seen"), ("start", *lists))
    tanker = table.text("tanker", blank=False) or ""
    start = None
    if "start" in table:
        inner = table.table("start").keys(("time", "km", "inside"))
        mark = Mark(inner.number("km", signed=True) or 0, bool(inner.flag("inside")))
        start = Start(mark, read_fleet_minute(inner, "time") or 0)
    place = unfilled("step {number}")
    numbers = count(1)
    visits = [tuple(_read_visit(one, tanker, next(numbers)) for one in table.tables(key, place)) for key in lists]
    return LeadIn(tanker, read_fleet_minute(table, "seen") or 0, start, *visits)


def _read_visit(table: Fields, tanker: str, number: int) -> Visit:
    table.keys(("kind", "arrives", "time", "km"), ("dredger", "direction", "litres", "passed"))
    minute = read_fleet_minute(table, "time") or 0
    step = Step(
        kind=table.choice("kind", get_args(StepKind)) or "home",
        tanker=tanker,
        trip=0,
        number=number,
        planned=minute,
        litres=table.number("litres") or 0,
        dredger=table.text("dredger") or "",
        direction=table.choice("direction", DIRECTIONS),
    )
    arrives = read_fleet_minute(table, "arrives") or 0
    mark = Mark(table.number("km", signed=True) or 0)
    return Visit(step, arrives, minute, mark, is_made=not table.flag("passed"))
