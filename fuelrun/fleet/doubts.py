"""What makes a fact surprising. Such a fact is kept all the same, and `doubt_words` says why it is in doubt."""

from collections.abc import Hashable, Iterator
from fractions import Fraction
from typing import Literal, NamedTuple

from fuelrun.fleet.hold_book import HoldBook
from fuelrun.fleet.roster import member_of
from fuelrun.fleet.tank_book import TankBook
from scenarios.model.fact import Fact
from scenarios.model.fleet import minute_of
from scenarios.text.numbers import Exact, gap

DoubtKind = Literal[
    "conflict",  # a fact entered later says otherwise of the same minute, and wins
    "repeat",  # the same delivery, loading or receipt stands twice in one minute, and both count
    "future",  # it was entered before it happened
    "unknown",  # it names a vessel whose own facts have been withdrawn, and so counts nowhere
    "incomplete",  # it leaves figures that cannot be used, and so counts nowhere
    "retired",  # it names a vessel that has left the fleet
    "overflow",  # `expected` is the room that there was in the tank
    "above tank",  # a reading or an order. `expected` is what the tank holds
    "far reading",  # `expected` is the level by the reckoning
    "empty hold",  # `expected` is what was aboard before
    "above capacity",  # `expected` is the room that there was in the hold, or for a gauge the capacity
    "far gauge",  # of a hold or of the store. `expected` is the figure by the reckoning
    "empty store",  # `expected` is the stock before
    "still away",  # it left or loaded with no homecoming reported
    "not away",  # it came home with no departure reported
    "broken",  # it sailed or served with no repair reported
    "too fast",  # `expected` is the minute at which it could have been there
    "far move",  # `expected` is the dredger's kilometre before
    "far km",  # a tanker far beyond every dredger. `expected` is the last kilometre of the fleet on that side
    "not broken",  # it was repaired with no breakdown reported
    "tiny",  # so few litres that they were likely meant as tonnes or cubic metres
    "long halt",  # of days on end
    "ends early",  # `expected` is its `until` or its `due`, which is before its own time
    "far figure",  # `expected` is the figure that it replaces, and that is several times larger or smaller
    "shut lock",  # some tanker may never move while some lock is open
    "far time",  # raised only as it is entered. `expected` is the minute of the nearest other fact
    "ungauged",  # nobody has said what the tanker has aboard
]

READING_HOURS = 8  # of burning, by which a reading may differ from the reckoning
_LEAST_READING_GAP = 200  # litres
_GAUGE_SHARE = Fraction(2, 100)  # of a hold's capacity or of the stock, by which a gauge may differ
_LEAST_GAUGE_GAP = Fraction(500)  # litres
_EARLY_MINUTES = 30  # a passage is too fast if it gains this much,
_EARLY_SHARE = Fraction(6, 10)  # and takes less than this share of its sailing time
_FAR_MOVE = 100  # kilometres
_CLOCK_GRACE = 15  # minutes, for a watch that is wrong
_MAY_BE_FORESEEN = ("changed", "retired", "moved", "stopped", "working", "order", "halt", "note", "broken")
_ADDED_UP = ("served", "loaded", "received", "transferred")


class Doubt(NamedTuple):
    """A surprising fact, with the figure that was expected in its place or the other fact that it clashes with."""

    kind: DoubtKind
    fact: Fact
    expected: Exact | None = None
    other: Fact | None = None


def without_conflicts(facts: list[Fact]) -> tuple[list[Fact], list[Doubt]]:
    """The facts of one minute, in order, less each that a later entry contradicts; and the doubts that this raises."""
    if len(facts) == 1:
        return facts, []
    last: dict[Hashable, Fact] = {}
    losers = set()
    doubts = []
    for fact in sorted(facts, key=lambda fact: fact.id):
        question = _question(fact)
        earlier = last.get(question)
        last[question] = fact
        if not earlier or fact.kind == "note":
            continue
        if fact.kind in _ADDED_UP:
            doubts.append(Doubt("repeat", fact, other=earlier))
            continue
        if fact.kind not in ("changed", "km", "arrived", "passed"):  # these overwrite one another as they are taken
            losers.add(id(earlier))
        if _says(earlier) != _says(fact):
            doubts.append(Doubt("conflict", earlier, other=fact))
    return [fact for fact in facts if id(fact) not in losers], doubts


def _question(fact: Fact) -> Hashable:
    """What a fact answers. One minute has room for one answer to each."""
    if fact.kind in _ADDED_UP:
        return fact.kind, fact.tanker, fact.into, fact.dredger, fact.litres
    if fact.kind in ("km", "arrived", "passed"):
        return "place", fact.tanker
    if fact.kind in ("stopped", "working"):
        return "working", fact.dredger
    if fact.kind in ("broken", "repaired"):
        return "broken", fact.tanker
    if fact.kind in ("changed", "retired"):
        return fact.kind, member_of(fact), frozenset(fact.keys)
    if fact.kind == "order" and fact.from_sheet and not fact.litres:  # it cancels only a sheet's order
        return "no order", fact.dredger
    return fact.kind, fact.tanker, fact.dredger


def _says(fact: Fact) -> object:
    """A fact's answer, apart from how it came to be entered."""
    if fact.kind in ("arrived", "passed"):
        return fact.dredger
    return fact.kind, fact.litres, fact.km, fact.minutes, fact.until, fact.due, fact.keys


def of_its_time(fact: Fact) -> Iterator[Doubt]:
    """A fact that was entered before it happened, and is not of a kind that can be foreseen."""
    if fact.entered and fact.kind not in _MAY_BE_FORESEEN and fact.minute > minute_of(fact.entered) + _CLOCK_GRACE:
        yield Doubt("future", fact)


def of_a_reading(fact: Fact, book: TankBook) -> Iterator[Doubt]:
    """A reading against the tank's capacity and the reckoning, before it is taken."""
    capacity = book.figures.tank
    level = book.level
    if capacity is not None and fact.litres > capacity:
        yield Doubt("above tank", fact, capacity)
    elif level is not None:
        allowed = max(READING_HOURS * (book.figures.burn or 0), _LEAST_READING_GAP)
        if gap(fact.litres, level) > allowed:
            yield Doubt("far reading", fact, level)


def of_a_gauge(fact: Fact, reckoned: Exact, size: Exact) -> Iterator[Doubt]:
    """A gauge against the reckoning, for a hold or a store of about this size."""
    allowed: Exact = max(_GAUGE_SHARE * size, Fraction(_LEAST_GAUGE_GAP))
    if gap(fact.litres, reckoned) > allowed:
        yield Doubt("far gauge", fact, reckoned)


def of_a_passage(fact: Fact, book: HoldBook, km: Exact) -> Iterator[Doubt]:
    """A tanker's being at a kilometre, against where it last was and whether it can sail, before that is taken."""
    tanker = book.figures
    if book.broken and fact.kind in ("left", "served"):
        yield Doubt("broken", fact)
    if not book.place or book.place.km is None:
        return
    fastest = max(speed or 0 for speed in (tanker.speed_out, tanker.speed_back, tanker.speed_up, tanker.speed_down))
    if not fastest:
        return
    sailing = 60 * gap(km, book.place.km) // fastest
    taken = fact.minute - book.seen
    if sailing - taken >= _EARLY_MINUTES and taken < _EARLY_SHARE * sailing:
        yield Doubt("too fast", fact, book.seen + sailing)


def of_a_move(fact: Fact, book: TankBook) -> Iterator[Doubt]:
    """A dredger's move against the kilometre that it had."""
    before = book.figures.km
    if fact.km is not None and before is not None and gap(fact.km, before) > _FAR_MOVE:
        yield Doubt("far move", fact, before)
