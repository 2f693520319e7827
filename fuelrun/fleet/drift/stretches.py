"""The stretches of open water that a tanker's reports have timed."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from fuelrun.fleet.books.ledger import Ledger
from scenarios.model.dredger import Direction
from scenarios.model.fact import Fact
from scenarios.model.place import Mark, mark_of
from scenarios.model.river import SPEED_KEYS, River, Tanker
from scenarios.text.numbers import Exact
from scenarios.timetable.stopwatch import Stopwatch

_PLACES = ("left", "km", "passed", "arrived", "served", "home")
_LEAST_MINUTES = 30  # of sailing, or the rounding of reported times drowns the speed


class MeasuredSpeed(NamedTuple):
    """A measured speed, with the key and the value of the figure that `stated` it, and the minute of its end."""

    key: str
    stated: Exact
    speed: Fraction
    ends: int


class _Placed(NamedTuple):
    """A fact that put the tanker at a kilometre, with the way that it had come there."""

    fact: Fact
    km: Exact
    heading: Direction

    @property
    def mark(self) -> Mark:
        if self.fact.kind == "km":
            return mark_of(self.km, self.heading, self.fact.past_lock)
        return Mark(self.km)


def stretches_of(tanker: Tanker, facts: Sequence[Fact], ledger: Ledger) -> Iterator[MeasuredSpeed]:
    """The clear stretches among a fleet's `facts`, since the `tanker`'s speeds or the river's places last changed."""
    river = ledger.fleet.river
    moved_at = {fact.dredger or fact.name: fact.minute for fact in facts if _moves_a_dredger(fact)}
    halts = [fact for fact in facts if fact.kind == "halt" and fact.tanker in ("", tanker.name)]
    stopwatch = Stopwatch(river, tanker, ((halt.minute, halt.minute + halt.minutes) for halt in halts))
    last: _Placed | None = None
    for fact in _since_its_speeds(tanker, facts):
        if tanker.name not in (fact.tanker, fact.into) or fact.kind in ("aboard", "halt"):
            continue
        km = _km_of(fact, ledger)
        if km is None or fact.estimated or fact.minute < moved_at.get(fact.dredger, fact.minute):
            last = None  # a breakdown, a repair or a transfer also ends a stretch unmeasured
            continue
        placed = _Placed(fact, km, _heading(last, fact, km, river))
        if (
            last
            and _is_straight(last, placed, river)
            and (stretch := _stretch(last, placed, tanker, ledger, stopwatch))
        ):
            yield stretch
        last = placed


def _moves_a_dredger(fact: Fact) -> bool:
    return fact.kind == "moved" or (fact.what == "dredger" and "km" in fact.keys)


def _since_its_speeds(tanker: Tanker, facts: Sequence[Fact]) -> Sequence[Fact]:
    """The facts from the last change to the tanker's speeds or hours, to the locks, or to the base."""
    first = 0
    for index, fact in enumerate(facts):
        is_its_own = fact.what == "tanker" and fact.name == tanker.name and fact.keys.keys() & {*SPEED_KEYS, "hours"}
        moves_a_lock = fact.what == "lock" and (fact.kind == "retired" or "km" in fact.keys)
        if is_its_own or moves_a_lock or "base_km" in fact.keys:
            first = index
    return facts[first:]


def _km_of(fact: Fact, ledger: Ledger) -> Exact | None:
    if fact.kind not in _PLACES:
        return None
    if fact.kind in ("left", "home"):
        return ledger.river.river.base_km
    if fact.kind == "km":
        return fact.km
    book = ledger.dredgers.get(fact.dredger)
    return book.figures.km if book else None


def _heading(last: _Placed | None, fact: Fact, km: Exact, river: River) -> Direction:
    if last is None or fact.kind == "left":
        return fact.direction or "out"
    if km == last.km:
        return last.heading
    if river.distance(km) > river.distance(last.km):
        return "out"
    return "back"


def _stretch(
    start: _Placed, end: _Placed, tanker: Tanker, ledger: Ledger, stopwatch: Stopwatch
) -> MeasuredSpeed | None:
    """The stretch between two places, unless a wait that nobody timed may have been part of it."""
    if start.fact.kind in ("arrived", "home") or end.fact.kind == "left":
        return None
    arrives = end.fact.minute
    if end.fact.kind == "served":
        dredger = ledger.dredgers[end.fact.dredger].figures
        if not stopwatch.is_open(dredger.calendar, start.fact.minute, end.fact.minute):
            return None
        arrives -= dredger.service_for(end.fact.litres, tanker)
    lap = stopwatch.lap(start.mark, end.mark, start.fact.minute, arrives, homeward=end.heading == "back")
    if not lap or lap.minutes < _LEAST_MINUTES:
        return None
    return MeasuredSpeed(lap.key, getattr(tanker, lap.key), Fraction(60 * lap.km, lap.minutes), end.fact.minute)


def _is_straight(start: _Placed, end: _Placed, river: River) -> bool:
    """Whether it sailed from one place to the other with no turn between. It may turn where it has served."""
    crosses_the_base = (start.km - river.base_km) * (end.km - river.base_km) < 0
    if start.km == end.km or crosses_the_base or end.fact.direction not in (None, end.heading):
        return False
    return start.fact.kind == "served" or (start.fact.direction or start.heading) == end.heading
