"""Why a dredger stood dry, from the facts alone: what led up to each spell, and what the tankers did meanwhile."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise
from operator import attrgetter, itemgetter
from typing import Any, Literal, NamedTuple, TypeVar

from fuelrun.accounts.balances import Accounts
from fuelrun.accounts.chronicle import Chronicle, DredgerRecord, TankerRecord
from fuelrun.fleet.books.tank_book import Spell
from scenarios.model.calendar import Calendar
from scenarios.model.fact import Fact
from scenarios.text.numbers import Exact
from scenarios.timetable.opening import open_minutes

Activity = Literal[
    "broken",
    "halted",
    "off hours",  # its own calendar did not let it sail
    "lock shut",  # it had fuel and might sail, but a lock between it and the dredger was shut
    "other side",  # away, on the other side of the base from the dredger
    "same side",
    "away",  # with no word of where
    "away empty",  # on the dredger's side, or with no word of where, and with no fuel to give
    "base",
    "base empty",
    "store empty",  # at the base with no fuel, and none in the store
]
CauseKind = Literal[
    "no delivery",  # since its first reading, which is the fact
    "last delivery",  # `figure` is the litres that it left in the tank
    "short of order",  # `figure` is the litres that the last delivery left owing
    "short delivery",  # `figure` is the share of the tank that it left full
    "low reading",  # `figure` is the litres by which it was below the reckoning
    "late order",  # the fact is the order, and `figure` its deadline, which came before the spell's end
    "unmet order",  # one that stood during the spell, and was not late
]

_Value = TypeVar("_Value")
_NEXT_TO_NOTHING = Fraction(1, 20)  # of the dredger's tank. A hold or a store with less has no fuel for it
_SHORT = Fraction(1, 2)  # of the tank. A delivery that leaves less in it is short


class Cause(NamedTuple):
    """A fact that led up to a spell."""

    kind: CauseKind
    fact: Fact
    figure: Exact = 0


class DrySpell(NamedTuple):
    """A spell, with its reasons.

    Attributes:
        dredger: Its name.
        part: That which lies in the period.
        whole: The spell, as far as the facts go.
        causes: In order of time.
        meanwhile: By tanker, the minutes of `part` that it spent in each way.
        ended_by: The fact that ended it, if one has.
    """

    dredger: str
    part: Spell
    whole: Spell
    causes: tuple[Cause, ...]
    meanwhile: dict[str, dict[Activity, Exact]]
    ended_by: Fact | None


def dry_spells(accounts: Accounts) -> list[DrySpell]:
    """Each spell of the period, in the order in which they began."""
    chronicle = accounts.chronicle
    found = []
    for name, parts in accounts.spells.items():
        records = chronicle.dredgers[name]
        spells = chronicle.ledger.dredgers[name].spells
        for part in parts:
            whole = spells[bisect_right(spells, part.start, key=lambda spell: spell.start) - 1]
            before = bisect_right(records, whole.start, key=_minute)
            during = bisect_left(records, part.end, key=_minute)
            causes = [*_fuel_causes(records[:before]), *_order_causes(records[:during], part.end)]
            causes.sort(key=lambda cause: cause.fact.minute)
            meanwhile = _meanwhile(chronicle, records[:during], part)
            found.append(DrySpell(name, part, whole, tuple(causes), meanwhile, _end_of(records[during:], whole)))
    return sorted(found, key=lambda spell: spell.whole.start)


def _minute(record: DredgerRecord) -> int:
    return record.fact.minute


def _is_delivery(fact: Fact) -> bool:
    return fact.kind == "served" and fact.litres > 0


def _fuel_causes(records: list[DredgerRecord]) -> Iterator[Cause]:
    """The last delivery before a spell, and the reading since then that fell furthest below the reckoning.

    A reading is a cause if it was short by an hour's burning, or if it found the tank empty.
    """
    readings = []
    for record in reversed(records):
        if record.fact.kind == "reading":
            readings.append(record)
        elif _is_delivery(record.fact) and record.level is not None:
            yield _of_a_delivery(record, record.level)
            break
    else:
        yield Cause("no delivery", readings[-1].fact)
    low = [one for one in readings if one.difference <= -one.burn or (one.difference <= -1 and not one.level)]
    lowest = min(low, key=lambda reading: reading.difference, default=None)
    if lowest and lowest.difference:
        yield Cause("low reading", lowest.fact, -lowest.difference)


def _of_a_delivery(record: DredgerRecord, level: Exact) -> Cause:
    if record.order:
        return Cause("short of order", record.fact, record.order.litres - record.order.delivered)
    if level < _SHORT * record.tank:
        return Cause("short delivery", record.fact, Fraction(level, record.tank))
    return Cause("last delivery", record.fact, level)


def _order_causes(records: list[DredgerRecord], end: int) -> Iterator[Cause]:
    """The order that stood as a spell drew to its `end`."""
    order = records[-1].order
    if not order:
        return
    given = next(one.fact for one in reversed(records) if one.fact.kind == "order" and one.fact.litres)
    if order.due is not None and order.due < end:
        yield Cause("late order", given, order.due)
    else:
        yield Cause("unmet order", given)


def _end_of(records: list[DredgerRecord], spell: Spell) -> Fact | None:
    for record in records:
        fact = record.fact
        if fact.minute > spell.end:
            break
        has_ceased = fact.kind in ("stopped", "retired") or not record.burn
        if fact.minute == spell.end and (record.level or has_ceased):
            return fact
    return None


def _meanwhile(chronicle: Chronicle, records: list[DredgerRecord], spell: Spell) -> dict[str, dict[Activity, Exact]]:
    """What each tanker did during a spell. It is taken to stay as its last fact left it."""
    halts = [halt for halt in chronicle.halts if halt.minute < spell.end and halt.minute + halt.minutes > spell.start]
    shared: list[Exact] = [minute for halt in halts for minute in (halt.minute, halt.minute + halt.minutes)]
    shared += [*_minutes_in(spell, chronicle.stocks, itemgetter(0)), *_minutes_in(spell, records, _minute)]
    shared += _minutes_in(spell, chronicle.locks, itemgetter(0))
    found: dict[str, dict[Activity, Exact]] = defaultdict(lambda: defaultdict(int))
    for name, history in chronicle.tankers.items():
        changes = [*shared, *_minutes_in(spell, history, attrgetter("minute"))]
        inside: set[Exact] = {minute for minute in changes if spell.start < minute < spell.end}
        for start, end in pairwise([spell.start, *sorted(inside), spell.end]):
            known = bisect_right(history, start, key=lambda record: record.minute)
            if not known or history[known - 1].retired:
                continue
            dredger = records[bisect_right(records, start, key=_minute) - 1]
            is_halted = any(halt.tanker in ("", name) and 0 <= start - halt.minute < halt.minutes for halt in halts)
            tanker = history[known - 1]
            activity = _activity(tanker, dredger, _as_at(chronicle.stocks, start), is_halted=is_halted)
            near, far = sorted((tanker.km, dredger.km))
            locks = [lock.calendar for lock in _as_at(chronicle.locks, start) or () if near < lock.km < far]
            for part, minutes in _with_closures(activity, tanker.calendar, locks, start, end).items():
                if minutes:
                    found[name][part] += minutes
    return dict(found)


def _with_closures(
    activity: Activity, own: Calendar, locks: Sequence[Calendar], start: Exact, end: Exact
) -> dict[Activity, Exact]:
    """The minutes of an activity, with those set apart in which a tanker's `own` hours, or some `locks`, held it up."""
    if activity in ("broken", "halted"):
        return {activity: end - start}
    working = free = _time_open([own], start, end)
    if activity in ("same side", "away", "base"):
        free = _time_open([own, *locks], start, end)
    return {activity: free, "off hours": end - start - working, "lock shut": working - free}


def _time_open(calendars: Sequence[Calendar], start: Exact, end: Exact) -> Exact:
    """For how long, between two moments, all of some calendars are open."""
    count = partial(open_minutes, 0, calendars)  # a fleet's minute 0 is the first of a week
    first, before_start = divmod(start, 1)
    last, before_end = divmod(end, 1)
    return count(first, last) - before_start * count(first, first + 1) + before_end * count(last, last + 1)


def _minutes_in(spell: Spell, records: Sequence[Any], minute_of: Callable[[Any], int]) -> list[Exact]:
    """The minutes of those `records`, which are in order, that fall within a spell."""
    first = bisect_right(records, spell.start, key=minute_of)
    last = bisect_left(records, spell.end, key=minute_of)
    return [minute_of(record) for record in records[first:last]]


def _as_at(changes: Sequence[tuple[int, _Value]], time: Exact) -> _Value | None:
    """What the last of some changes up to a time has left."""
    known = bisect_right(changes, time, key=itemgetter(0))
    if not known:
        return None
    return changes[known - 1][1]


def _activity(tanker: TankerRecord, dredger: DredgerRecord, stock: Exact | None, *, is_halted: bool) -> Activity:
    least = _NEXT_TO_NOTHING * dredger.tank
    if tanker.broken:
        return "broken"
    if is_halted:
        return "halted"
    if tanker.trip:
        return _activity_away(tanker, tanker.trip.sides, dredger.side, is_empty=tanker.aboard < least)
    if tanker.aboard >= least:
        return "base"
    if stock is not None and stock < least:
        return "store empty"
    return "base empty"


def _activity_away(tanker: TankerRecord, trip_sides: set[int], dredger_side: int, *, is_empty: bool) -> Activity:
    """A tanker that has only left is on the side where the rest of its trip was."""
    side = tanker.side or sum(trip_sides)
    if side * dredger_side < 0:
        return "other side"
    if is_empty:
        return "away empty"
    if side:
        return "same side"
    return "away"
