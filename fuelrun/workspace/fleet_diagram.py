"""What a fleet's time-distance diagram shows: what the facts say has happened, and what is expected after them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.forecast.forecast import Forecast
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.wording.closures import Bar
from fuelrun.wording.diagram import XY
from scenarios.model.calendar import DAY, Period
from scenarios.model.fact import Fact, in_order
from scenarios.model.fleet import Fleet

MarkKind = Literal["served", "unconfirmed", "expected", "broken"]
_DAYS_BEHIND = 2
_LEAST_DAYS_AHEAD = 2
_MOST_DAYS_AHEAD = 7
_PLACE_KINDS = ("left", "km", "arrived", "passed", "served", "home")


class DiagramMark(NamedTuple):
    """A call or a breakdown, at its minute and kilometre."""

    kind: MarkKind
    point: XY


@dataclass
class Track:
    """One tanker's way, as minutes and kilometres. Each line is a trip, or a part of one."""

    name: str
    reported: list[list[XY]] = field(default_factory=list)
    expected: list[list[XY]] = field(default_factory=list)


@dataclass(frozen=True)
class FleetDiagram:
    """A fleet's days from the minute `start` to the minute `end`.

    Attributes:
        now: The minute that divides what has happened from what is expected. None where all of it is expected.
        fleet: The figures in force then.
        tracks: One for each tanker.
        marks: The calls and the breakdowns.
        dry: The spells that the facts tell of.
        expected_dry: Those that are to come, if the schedule is kept.
        halts: The times in which no tanker may sail.
    """

    start: int
    end: int
    now: int | None
    fleet: Fleet
    tracks: Sequence[Track]
    marks: Sequence[DiagramMark]
    dry: Sequence[Bar]
    expected_dry: Sequence[Bar]
    halts: Sequence[Period]


def fleet_diagram(file: FleetFile, forecast: Forecast) -> FleetDiagram:
    """The diagram of the last days before a `forecast`, and of those that the schedule in force speaks for."""
    minute = forecast.time
    first_fact, _ = file.span() or (minute, minute)
    start = min(max(minute - _DAYS_BEHIND * DAY, first_fact), minute)
    end = min(max(forecast.end, minute + _LEAST_DAYS_AHEAD * DAY), minute + _MOST_DAYS_AHEAD * DAY)
    facts = file.facts(start, minute)

    ledger = file.ledger(start - 1)
    recorder = _Recorder(ledger)
    ledger.take(facts, recorder.record)
    ledger.run_to(minute)

    visits = forecast.expected
    for visit in visits:
        km = float(visit.mark.km)
        recorder.expect(visit.step.tanker, visit.step.kind, [(visit.arrives, km), (visit.minute, km)])
    marks = recorder.marks
    for one in forecast.unconfirmed:
        if one.visit.step.kind == "served":
            marks.append(DiagramMark("unconfirmed", (one.visit.minute, float(one.visit.mark.km))))
    for visit in forecast.ahead:
        if visit.step.kind == "served":
            marks.append(DiagramMark("expected", (visit.minute, float(visit.mark.km))))

    fleet = ledger.fleet
    expected = _ledger_with(file, [visit.fact for visit in visits], minute, end)
    halts = [halt for halt in file.facts(until=end, kinds=["halt"]) if not halt.tanker]
    return FleetDiagram(
        start=start,
        end=end,
        now=minute,
        fleet=fleet,
        tracks=[recorder.tracks.get(tanker.name, Track(tanker.name)) for tanker in fleet.river.tankers],
        marks=marks,
        dry=_dry_bars(ledger, start),
        expected_dry=_dry_bars(expected, minute),
        halts=[(halt.minute, halt.minute + halt.minutes) for halt in halts if halt.minute + halt.minutes > start],
    )


class _Recorder:
    """Draws each tanker's track while a ledger takes facts, and then onward through the steps that are expected."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._away: dict[str, XY] = {}  # the last point of each tanker that is on a trip
        self._unplaced: dict[str, tuple[int, int]] = {}  # a breakdown's mark and minute, until its kilometre is said
        self.tracks: dict[str, Track] = {}
        self.marks: list[DiagramMark] = []
        for name, book in ledger.tankers.items():
            if book.place:
                self._extend(name, self._track(name).reported, [(book.seen, self._km(name))], goes_on=True)

    def record(self, fact: Fact) -> None:
        """Note where a fact puts its tanker. The ledger has just taken it."""
        name = fact.tanker
        if name not in self._ledger.tankers:
            return
        point = (fact.minute, self._km(name))
        if fact.kind in _PLACE_KINDS:
            self._extend(name, self._track(name).reported, [point], goes_on=fact.kind != "home")
        if fact.kind == "served":
            self.marks.append(DiagramMark("served", point))
        if fact.kind == "km" and name in self._unplaced and self._ledger.tankers[name].broken:
            index, since = self._unplaced.pop(name)
            self.marks[index] = DiagramMark("broken", (since, self._km(name)))
        if fact.kind == "broken":
            self._unplaced[name] = len(self.marks), fact.minute
            self.marks.append(DiagramMark("broken", point))

    def expect(self, name: str, kind: str, points: list[XY]) -> None:
        """Add a step of this `kind`, from the tanker's coming to its place until it is done."""
        lines = self._track(name).expected
        if name in self._away and not lines:
            lines.append([self._away[name]])
        if kind == "left":
            self._extend(name, lines, points[-1:], goes_on=True)
        elif kind != "loaded":
            self._extend(name, lines, points, goes_on=kind != "home")

    def _extend(self, name: str, lines: list[list[XY]], points: list[XY], *, goes_on: bool) -> None:
        if name not in self._away:
            lines.append([])
        lines[-1] += points
        self._away[name] = points[-1]
        if not goes_on:
            del self._away[name]

    def _track(self, name: str) -> Track:
        return self.tracks.setdefault(name, Track(name))

    def _km(self, name: str) -> float:
        place = self._ledger.tankers[name].place
        if place and place.km is not None:
            return float(place.km)
        return float(self._ledger.river.river.base_km)


def _ledger_with(file: FleetFile, estimates: Iterable[Fact], now: int, end: int) -> Ledger:
    """The ledger at the minute `end`, if the `estimates` come true and the dredgers stop and work as announced."""
    facts = [fact for fact in estimates if fact.minute <= end]
    since = min([now, *(fact.minute for fact in facts)])
    facts += file.facts(since, now)
    facts += file.facts(now + 1, end, kinds=["changed", "retired", "moved", "stopped", "working"])
    ledger = file.ledger(since - 1)
    ledger.take(sorted(facts, key=in_order))
    ledger.run_to(end)
    return ledger


def _dry_bars(ledger: Ledger, since: int) -> list[Bar]:
    """The dry spells in a ledger, or the parts of them that are after the minute `since`."""
    return [
        Bar(max(int(spell.start), since), spell.end, float(book.figures.km or 0))
        for book in ledger.dredgers.values()
        for spell in book.spells
        if spell.end > since
    ]
