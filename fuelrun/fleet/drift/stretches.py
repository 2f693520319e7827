"""The stretches of open water that a tanker's reports have timed, with nothing on them to hold it up."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from fuelrun.fleet.books.ledger import Ledger
from scenarios.model.calendar import Calendar
from scenarios.model.dredger import Direction
from scenarios.model.fact import Fact
from scenarios.model.river import River, Tanker, service_minutes
from scenarios.text.numbers import Exact, gap

_PLACES = ("left", "km", "passed", "arrived", "served", "home")
_LEAST_MINUTES = 30  # of sailing, or the rounding of reported times drowns the speed
_SPEEDS = frozenset({"speed_out", "speed_back", "speed_up", "speed_down"})


class Stretch(NamedTuple):
    """A measured speed, with the key and the value of the figure that `stated` it, and the minute of its end."""

    key: str
    stated: Exact
    speed: Fraction
    ends: int


class _Mark(NamedTuple):
    """A fact that put the tanker at a kilometre, with the way that it had come there."""

    fact: Fact
    km: Exact
    heading: Direction


def stretches_of(tanker: Tanker, facts: Sequence[Fact], ledger: Ledger) -> Iterator[Stretch]:
    """The clear stretches among a fleet's `facts`, since the `tanker`'s speeds or the river's places last changed."""
    river = ledger.fleet.river
    moved_at = {fact.dredger or fact.name: fact.minute for fact in facts if _moves_a_dredger(fact)}
    held_until = None
    last: _Mark | None = None
    for fact in _since_its_speeds(tanker, facts):
        if fact.kind == "halt" and fact.tanker in ("", tanker.name):
            held_until = max(held_until or fact.minute, fact.minute + fact.minutes)
        if tanker.name not in (fact.tanker, fact.into) or fact.kind in ("aboard", "halt"):
            continue
        km = _km_of(fact, ledger)
        if km is None or fact.estimated or fact.minute < moved_at.get(fact.dredger, fact.minute):
            last = None  # a breakdown, a repair or a transfer also ends a stretch unmeasured
            continue
        mark = _Mark(fact, km, _heading(last, fact, km, river))
        is_free = last is not None and (held_until is None or held_until <= last.fact.minute)
        if last and is_free and (stretch := _stretch(last, mark, tanker, ledger, river)):
            yield stretch
        last = mark


def _moves_a_dredger(fact: Fact) -> bool:
    return fact.kind == "moved" or (fact.what == "dredger" and "km" in fact.keys)


def _since_its_speeds(tanker: Tanker, facts: Sequence[Fact]) -> Sequence[Fact]:
    """The facts from the last change to the tanker's speeds or hours, to the locks, or to the base."""
    first = 0
    for index, fact in enumerate(facts):
        is_its_own = fact.what == "tanker" and fact.name == tanker.name and fact.keys.keys() & {*_SPEEDS, "hours"}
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


def _heading(last: _Mark | None, fact: Fact, km: Exact, river: River) -> Direction:
    if last is None or fact.kind == "left":
        return fact.direction or "out"
    if km == last.km:
        return last.heading
    if river.distance(km) > river.distance(last.km):
        return "out"
    return "back"


def _stretch(start: _Mark, end: _Mark, tanker: Tanker, ledger: Ledger, river: River) -> Stretch | None:
    """The stretch between two marks, unless something but its speed may have decided the time."""
    if start.fact.kind in ("arrived", "home") or end.fact.kind == "left" or not _is_straight(start, end, river):
        return None
    low, high = sorted((start.km, end.km))
    if any(low <= lock.km <= high for lock in river.locks):
        return None
    begins = start.fact.minute
    ends = end.fact.minute
    calendars = [tanker.calendar]
    minutes = ends - begins
    if end.fact.kind == "served":
        dredger = ledger.dredgers[end.fact.dredger].figures
        calendars.append(dredger.calendar)
        if "service" in dredger.derived:
            minutes -= service_minutes(end.fact.litres, tanker.pump_rate or 1, tanker.mooring)
        else:
            minutes -= dredger.service
    if minutes < _LEAST_MINUTES or not all(_is_open(calendar, begins, ends) for calendar in calendars):
        return None
    key = _speed_key(tanker, river, max(start.km, end.km, key=river.distance), end.heading)
    return Stretch(key, getattr(tanker, key), Fraction(60 * gap(low, high), minutes), ends)


def _is_straight(start: _Mark, end: _Mark, river: River) -> bool:
    """Whether it sailed from one mark to the other with no turn between. It may turn where it has served."""
    crosses_the_base = (start.km - river.base_km) * (end.km - river.base_km) < 0
    if start.km == end.km or crosses_the_base or end.fact.direction not in (None, end.heading):
        return False
    return start.fact.kind == "served" or (start.fact.direction or start.heading) == end.heading


def _speed_key(tanker: Tanker, river: River, km: Exact, heading: Direction) -> str:
    if tanker.speed_up is None:
        return f"speed_{heading}"
    if river.is_upstream(km) == (heading == "out"):
        return "speed_up"
    return "speed_down"


def _is_open(calendar: Calendar, begins: int, ends: int) -> bool:
    """Whether a calendar is open from one minute to another."""
    if any(start < ends and begins < end for start, end in calendar.closed):
        return False
    if not calendar.hours:
        return True
    cycle = calendar.cycle
    hours = _minutes_within(calendar)
    return all(minute % cycle in hours for minute in range(begins, ends))


@lru_cache(maxsize=64)
def _minutes_within(calendar: Calendar) -> frozenset[int]:
    return calendar.minutes_of(calendar.cycle)
