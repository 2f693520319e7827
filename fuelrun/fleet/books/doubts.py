"""What makes a fact surprising. Such a fact is kept all the same, and `doubt_words` says why it is in doubt."""

from collections.abc import Hashable, Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from fuelrun.fleet.books.hold_book import HoldBook
from fuelrun.fleet.books.roster import member_of
from fuelrun.fleet.books.tank_book import TankBook
from scenarios.formats.figures import ADD_CLOSED, Keys
from scenarios.model.calendar import DAY, ever_open_together
from scenarios.model.fact import Fact
from scenarios.model.fleet import Fleet, minute_of
from scenarios.text.numbers import Exact, exact, gap, written

DoubtKind = Literal[
    "conflict",  # a fact entered later says otherwise of the same minute, and wins
    "repeat",  # the same delivery, loading or receipt stands twice within minutes, and both count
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
    "like name",  # raised only as it is entered. It founds a vessel whose name is nearly that of `other`
    "unread",  # nobody has said what the dredger has in its tank
    "ungauged",  # nobody has said what the tanker has aboard. `expected` is what it is reckoned to have begun with
]

READING_HOURS = 8  # of burning, by which a reading may differ from the reckoning
BRIM_LITRES = 50  # by which a delivery that fills a tank may exceed the room by the reckoning
_LEAST_READING_GAP = 200  # litres
_GAUGE_SHARE = Fraction(2, 100)  # of a hold's capacity or of the stock, by which a gauge may differ
_LEAST_GAUGE_GAP = Fraction(500)  # litres
_EARLY_MINUTES = 30  # a passage is too fast if it gains this much,
EARLY_SHARE = Fraction(6, 10)  # and takes less than this share of its sailing time
_FAR_MOVE = 100  # kilometres
_FAR_KM = 30  # kilometres beyond the last dredger
_LONG_HALT = 2 * DAY
_FAR_FIGURE = 4  # times as large or as small
_STEADY_FIGURES = (
    "speed_out",
    "speed_back",
    "speed_up",
    "speed_down",
    "pump_rate",
    "capacity",
    "tank",
    "burn",
    "minutes",
    "per_hour",
)
_FEW_LITRES = 100  # where no size is known, so many or more are taken as meant
CLOCK_GRACE = 15  # minutes, for a watch that is wrong
MAY_BE_FORESEEN = ("changed", "retired", "moved", "stopped", "working", "order", "halt", "note", "broken")
ADDED_UP = ("served", "loaded", "received", "transferred")


class Doubt(NamedTuple):
    """A surprising fact, with the figure that was expected in its place or the other fact that it clashes with.

    Where its litres did not fit, `size` is what the tank or the hold takes in all.
    """

    kind: DoubtKind
    fact: Fact
    expected: Exact | None = None
    other: Fact | None = None
    size: Exact | None = None


def without_conflicts(facts: list[Fact]) -> tuple[list[Fact], list[Doubt]]:
    """The facts of one minute, in order, less each that a later entry contradicts; and the doubts that this raises."""
    if len(facts) == 1:
        return facts, []
    last: dict[Hashable, Fact] = {}
    losers = set()
    doubts = []
    for fact in facts:
        if fact.kind == "changed" and (retired := last.pop(("retired", member_of(fact)), None)):
            losers.add(id(retired))
            doubts.append(Doubt("conflict", retired, other=fact))
        question = _question(fact)
        earlier = last.get(question)
        last[question] = fact
        if not earlier or fact.kind == "note":
            continue
        if fact.kind in ADDED_UP:
            doubts.append(Doubt("repeat", fact, other=earlier))
            continue
        if fact.kind not in ("changed", "km", "arrived", "passed"):  # these overwrite one another as they are taken
            losers.add(id(earlier))
        if _says(earlier) != _says(fact):
            doubts.append(Doubt("conflict", earlier, other=fact))
    kept = [fact for fact in facts if id(fact) not in losers]
    return kept, [*doubts, *_of_figures_said_twice(kept)]


def _of_figures_said_twice(facts: list[Fact]) -> Iterator[Doubt]:
    """A `changed` fact may give a dredger another kilometre or burn than a `moved` or `working` fact of its minute.

    One with other figures too, such as the dredger's first, is not in doubt for being overruled in one.
    """
    last: dict[tuple[str, str], tuple[Fact, object]] = {}
    for fact in facts:
        name = fact.name if fact.what == "dredger" else fact.dredger
        figures = dict(fact.keys)
        if fact.kind == "moved":
            figures["km"] = written(fact.km or 0)
        for key in ("km", "burn"):
            if not name or key not in figures:
                continue
            earlier, said = last.get((name, key), (fact, None))
            if earlier.kind != fact.kind and said != figures[key] and len(earlier.keys) <= 1:
                yield Doubt("conflict", earlier, other=fact)
            last[name, key] = (fact, figures[key])


def _question(fact: Fact) -> Hashable:
    """What a fact answers. One minute has room for one answer to each."""
    if fact.kind in ADDED_UP:
        return fact.kind, fact.tanker, fact.into, fact.dredger, fact.litres
    if fact.kind in ("km", "arrived", "passed"):
        return "place", fact.tanker
    if fact.kind in ("stopped", "working"):
        return "working", fact.dredger
    if fact.kind in ("broken", "repaired"):
        return "broken", fact.tanker
    if fact.kind == "retired":
        return fact.kind, member_of(fact)
    if fact.kind == "changed":
        return fact.kind, member_of(fact), frozenset(fact.keys), str(fact.keys.get(ADD_CLOSED))
    if fact.kind == "order" and fact.from_sheet and not fact.litres:  # it cancels only a sheet's order
        return "no order", fact.dredger
    return fact.kind, fact.tanker, fact.dredger


def _says(fact: Fact) -> object:
    """A fact's answer, apart from how it came to be entered."""
    if fact.kind in ("arrived", "passed"):
        return fact.dredger
    return fact.kind, fact.litres, fact.km, fact.minutes, fact.until, fact.due, fact.keys


def of_its_time(fact: Fact) -> Iterator[Doubt]:
    """A fact that was entered before it happened and could not be foreseen, or one whose end is too early or late."""
    if fact.entered and fact.kind not in MAY_BE_FORESEEN and fact.minute > minute_of(fact.entered) + CLOCK_GRACE:
        yield Doubt("future", fact)
    for end in (fact.until, fact.due):
        if end is not None and end < fact.minute and not fact.from_sheet:  # a sheet may well list an overdue order
            yield Doubt("ends early", fact, end)
    if fact.minutes > _LONG_HALT:
        yield Doubt("long halt", fact)


def of_few_litres(fact: Fact, size: Exact | None, held: Exact = 0) -> Iterator[Doubt]:
    """Litres so few that they may be cubic metres, for a tank or a hold of this `size` that has `held` litres.

    As cubic metres they would have to fit it, and be near enough to its room, which is only reckoned.
    """
    if size is None:
        are_few = 0 < fact.litres < _FEW_LITRES
    else:
        are_few = 0 < 1000 * fact.litres <= min(size, 2 * (size - held))
    if (are_few and not fact.estimated) or (fact.kind == "served" and not fact.litres):
        yield Doubt("tiny", fact)


def of_a_reading(fact: Fact, book: TankBook) -> Iterator[Doubt]:
    """A reading against the tank's capacity and the reckoning, before it is taken."""
    capacity = book.figures.tank
    level = book.level
    if capacity is not None and fact.litres > capacity:
        yield Doubt("above tank", fact, capacity, size=capacity)
    elif level is not None and gap(fact.litres, level) > max(
        READING_HOURS * (book.figures.burn or 0), _LEAST_READING_GAP
    ):
        yield Doubt("far reading", fact, level)
    elif level is None or gap(fact.litres, level) > _LEAST_READING_GAP:
        yield from of_few_litres(fact, capacity)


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
    if is_too_fast(taken, sailing):
        yield Doubt("too fast", fact, book.seen + sailing)


def is_too_fast(taken: int, expected: int) -> bool:
    """Whether so few minutes were `taken`, of those `expected`, that a time is likely wrong."""
    return expected - taken >= _EARLY_MINUTES and taken < EARLY_SHARE * expected


def of_a_move(fact: Fact, book: TankBook) -> Iterator[Doubt]:
    """A dredger's move against the kilometre that it had."""
    before = book.figures.km
    if fact.km is not None and before is not None and gap(fact.km, before) > _FAR_MOVE:
        yield Doubt("far move", fact, before)


def of_a_kilometre(fact: Fact, base_km: Exact, dredgers: Iterable[TankBook]) -> Iterator[Doubt]:
    """A tanker's kilometre against the stretch of river on which the base and the dredgers lie."""
    kms = [base_km, *(book.figures.km for book in dredgers if book.figures.km is not None)]
    if fact.km is None:
        return
    nearest = min(max(fact.km, min(kms)), max(kms))
    if gap(fact.km, nearest) > _FAR_KM:
        yield Doubt("far km", fact, nearest)


def of_new_figures(fact: Fact, old: Keys, new: Keys) -> Iterator[Doubt]:
    """A change that moves a dredger far, and the first figure that it makes several times larger or smaller."""
    if fact.what == "dredger" and "km" in old and gap(exact(new["km"]), exact(old["km"])) > _FAR_MOVE:
        yield Doubt("far move", fact, exact(old["km"]))
    before = dict(_steady_figures(old))
    for key, figure in _steady_figures(new):
        if key in before and max(figure, before[key]) >= _FAR_FIGURE * min(figure, before[key]):
            yield Doubt("far figure", fact, before[key])
            return


def _steady_figures(keys: Keys, within: str = "") -> Iterator[tuple[str, Exact]]:
    """The figures above 0 that seldom change much, each by its dotted key."""
    value: Any
    for key, value in keys.items():
        if isinstance(value, dict):
            yield from _steady_figures(value, f"{within}{key}.")
        elif (key in _STEADY_FIGURES or within == "burn.") and isinstance(value, int | Decimal) and value > 0:
            yield within + key, exact(value)


def of_new_hours(fact: Fact, fleet: Fleet) -> Iterator[Doubt]:
    """A tanker's or a lock's hours, once they are in force, if some tanker can then never pass some lock."""
    if fact.what not in ("tanker", "lock") or not fact.keys.get("hours"):
        return
    tankers = [tanker for tanker in fleet.river.tankers if fact.what == "lock" or tanker.name == fact.name]
    if not all(ever_open_together(lock.calendar, tanker.calendar) for lock in fleet.river.locks for tanker in tankers):
        yield Doubt("shut lock", fact)
