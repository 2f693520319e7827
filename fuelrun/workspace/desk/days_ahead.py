"""What a forecast has each vessel doing in the days ahead: who is low, dry, away or stopped, and when."""

from dataclasses import dataclass, field
from itertools import groupby
from typing import Literal, NamedTuple

from fuelrun.fleet.books.doubts import MAY_BE_FORESEEN
from fuelrun.fleet.books.hold_book import HoldBook
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.forecast.steps import Visit
from fuelrun.fleet.status.fleet_status import FleetStatus
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.calendar import DAY
from scenarios.model.fact import in_order
from scenarios.text.numbers import Exact

VesselCondition = Literal["unread", "stopped", "low", "dry", "away", "halted", "broken"]
_FARTHEST = 60 * DAY  # beyond the end of any strip


class LaneSpan(NamedTuple):
    """The time from `start` up to `end`, in which a vessel is in some `condition`."""

    condition: VesselCondition
    start: Exact
    end: Exact


@dataclass
class Lane:
    """One vessel's days ahead: its `stretches`, which may overlap, and the minutes of its `calls`."""

    stretches: list[LaneSpan] = field(default_factory=list)
    calls: list[int] = field(default_factory=list)

    def add(self, condition: VesselCondition, start: Exact | None, end: Exact) -> None:
        """Add a stretch, unless it never begins or has no length."""
        if start is not None and start < end:
            self.stretches.append(LaneSpan(condition, start, end))


class DaysAhead(NamedTuple):
    """Each vessel's lane, by its name."""

    dredgers: dict[str, Lane]
    tankers: dict[str, Lane]


def days_ahead(file: FleetFile, status: FleetStatus) -> DaysAhead:
    """The lanes of a fleet from the minute of its `status` on. Steps that only the clock has overtaken count."""
    forecast = status.forecast
    visits = forecast.expected
    tankers = {name: _tanker_lane(status, book, visits) for name, book in status.ledger.tankers.items()}
    dredgers = _dredger_lanes(file, status, visits)
    for visit in forecast.ahead:
        if visit.step.kind == "served" and visit.is_made:
            tankers[visit.step.tanker].calls.append(visit.minute)
            dredgers.setdefault(visit.step.dredger, Lane()).calls.append(visit.minute)
    return DaysAhead(dredgers, tankers)


def _dredger_lanes(file: FleetFile, status: FleetStatus, visits: list[Visit]) -> dict[str, Lane]:
    """Each dredger's lane, from a ledger run on through the expected deliveries and the facts entered ahead."""
    now = status.minute
    deliveries = [visit.fact for visit in visits if visit.step.kind == "served"]
    start = min([now, *(fact.minute - 1 for fact in deliveries)])
    ledger = file.ledger(start)
    facts = [
        fact for fact in file.facts(start + 1, now + _FARTHEST) if fact.minute <= now or fact.kind in MAY_BE_FORESEEN
    ]
    lanes = {name: Lane() for name in status.ledger.dredgers}
    since = dict.fromkeys(lanes, now)
    for minute, of_the_minute in groupby(sorted([*facts, *deliveries], key=in_order), key=lambda fact: fact.minute):
        together = list(of_the_minute)
        touched = {fact.dredger for fact in together}
        for name, lane in lanes.items():
            if minute > now and (name in touched or any(fact.kind == "changed" for fact in together)):
                _add_tank(lane, ledger, name, since[name], minute)
                since[name] = minute
        ledger.take(together)
    for name, lane in lanes.items():
        _add_tank(lane, ledger, name, since[name], now + _FARTHEST)
    return lanes


def _add_tank(lane: Lane, ledger: Ledger, name: str, start: int, end: int) -> None:
    """Add what becomes of a dredger's tank between two minutes, if nothing happens to it."""
    book = ledger.dredgers[name]
    if not book.tank:
        lane.add("unread", start, end)
    elif not book.working:
        lane.add("stopped", start, end)
    elif (empty_at := book.tank.empty_at) is not None:
        lane.add("low", max(book.tank.low_from(ledger.river.reserve_of(book.figures)) or start, start), end)
        lane.add("dry", max(empty_at, start), end)


def _tanker_lane(status: FleetStatus, book: HoldBook, visits: list[Visit]) -> Lane:
    name = book.figures.name
    now = status.minute
    lane = Lane()
    left = now if book.place else None
    for visit in visits:
        if visit.step.tanker == name and visit.step.kind == "left":
            left = visit.minute
        elif visit.step.tanker == name and visit.step.kind == "home":
            lane.add("away", left, visit.minute)
            left = None
    lane.add("away", left, now + 1)  # with no homecoming in the schedule, all that is known is that it is out
    for halt in status.ledger.halts:
        if halt.tanker in ("", name):
            lane.add("halted", halt.minute, halt.minute + halt.minutes)
    if book.broken and book.broken_until is not None and book.broken_until > now:
        lane.add("broken", now, book.broken_until)
    elif book.broken:
        lane.add("broken", now, now + _FARTHEST)
    return lane
