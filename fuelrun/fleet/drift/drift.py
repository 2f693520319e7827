"""Figures that the last week's facts show to be steadily off: a dredger's burn, or a tanker's speed.

Each interval between two readings measures a burn, and each stretch between two places a speed. A figure has drifted
if most of its measurements, and at least three, are off the same way. So one odd reading, which spoils two intervals
in opposite ways, shows nothing. Whatever has another cause is not measured at all: a dry or a brimming tank, a shut
lock, a breakdown, a turn, or an estimate.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from statistics import median
from typing import Any, Literal, NamedTuple

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.books.roster import Member
from fuelrun.fleet.books.tank_book import TankBook
from fuelrun.fleet.drift.stretches import MeasuredSpeed, stretches_of
from fuelrun.fleet.entries.entered import Entered
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.calendar import DAY
from scenarios.model.daily_burn import DailyBurn
from scenarios.model.fact import Fact, in_order
from scenarios.model.tank import Tank
from scenarios.text.numbers import Exact, exact, rounded

_LOOKED_BACK = 8 * DAY  # a week and a day, so that seven daily intervals fit
LEAST_MEASURED = 3
_LEAST_DRIFT = Fraction(1, 10)
_MOST_AGREE = Fraction(2, 3)
_LEAST_HOURS = 4  # of mean burning between two readings, or their rounding drowns the burn
_BRIMMING = Fraction(102, 100)


class Drift(NamedTuple):
    """A figure that is steadily off.

    Attributes:
        what: The sort of vessel.
        name: Its name.
        key: The figure's: `burn`, or one of the four speeds.
        old: The figure in force. For a burn by time of day, this and `new` are means.
        new: What the facts show.
        measured: How many intervals or stretches show it.
        minute: The end of the last of those, from which the new figure is offered.
        daily_burn: The new burn by time of day, where the dredger has one.
    """

    what: Literal["dredger", "tanker"]
    name: str
    key: str
    old: Exact
    new: Exact
    measured: int
    minute: int
    daily_burn: DailyBurn | None = None


def drifts_of(file: FleetFile, ledger: Ledger, names: Collection[str] | None = None) -> list[Drift]:
    """The drifts in the week up to the `ledger`'s last fact, of every vessel or of those with these `names`."""
    if ledger.last_fact is None or (names is not None and not names):
        return []
    return drifts_in(file.facts(ledger.last_fact - _LOOKED_BACK, ledger.last_fact), ledger, names)


def drifts_after(file: FleetFile, entered: Entered) -> list[Drift]:
    """The drifts that a fleet has with an entry, whether that was kept or only tried."""
    last = entered.after.last_fact
    if last is None:
        return []
    touched = {fact.id for fact in (*entered.facts, *entered.withdrawn)}
    others = [fact for fact in file.facts(last - _LOOKED_BACK, last) if fact.id not in touched]
    own = [fact for fact in entered.facts if fact.minute >= last - _LOOKED_BACK]
    return drifts_in(sorted([*others, *own], key=in_order), entered.after)


def drifts_in(facts: Sequence[Fact], ledger: Ledger, names: Collection[str] | None = None) -> list[Drift]:
    """The drifts that some `facts` show, against the figures of the `ledger` that has taken them. They are in order."""
    facts = list(_without_restatements(facts))
    of_dredger = defaultdict(list)
    for fact in facts:
        of_dredger[fact.name if fact.what == "dredger" else fact.dredger].append(fact)
    drifts: list[Drift] = []
    for name, book in ledger.dredgers.items():
        if book.working and not book.retired and (names is None or name in names):
            drifts += _of_burn(book, of_dredger[name])
    for name, hold in ledger.tankers.items():
        if not hold.retired and (names is None or name in names):
            drifts += _of_speeds(name, list(stretches_of(hold.figures, facts, ledger)))
    return drifts


def _without_restatements(facts: Sequence[Fact]) -> Iterator[Fact]:
    """The `facts`, less each key that only repeats an earlier one's value, as a sheet's may."""
    stated: dict[Member, dict[str, Any]] = defaultdict(dict)
    for fact in facts:
        if fact.kind == "moved":
            stated["dredger", fact.dredger]["km"] = fact.km
        if not fact.keys:
            yield fact
            continue
        known = stated[fact.what or "dredger", fact.name or fact.dredger]
        new = {key: value for key, value in fact.keys.items() if key not in known or known[key] != value}
        known |= new
        yield replace(fact, keys=new)


def _steady(ratios: Sequence[Exact]) -> tuple[Fraction, int] | None:
    """The usual one of some ratios of measured to stated, with how many bear it out, if they are steadily off 1."""
    if len(ratios) < LEAST_MEASURED:
        return None
    usual = median(map(Fraction, ratios))
    off = usual - 1
    if -_LEAST_DRIFT < off < _LEAST_DRIFT:
        return None
    agreeing = [ratio for ratio in ratios if Fraction(1, 2) <= (ratio - 1) / off <= 2]
    if len(agreeing) < LEAST_MEASURED or len(agreeing) < _MOST_AGREE * len(ratios):
        return None
    return median(map(Fraction, agreeing)), len(agreeing)


def _of_speeds(name: str, stretches: Sequence[MeasuredSpeed]) -> Iterator[Drift]:
    for key, old in dict.fromkeys((stretch.key, stretch.stated) for stretch in stretches):
        own = [stretch for stretch in stretches if stretch.key == key]
        if steady := _steady([stretch.speed / old for stretch in own]):
            ratio, measured = steady
            if new := exact(rounded(ratio * old, 1)):
                yield Drift("tanker", name, key, old, new, measured, own[-1].ends)


def _of_burn(book: TankBook, facts: Sequence[Fact]) -> Iterator[Drift]:
    figures = book.figures
    if not figures.burn:
        return
    tank = Tank(0, 0, figures.burn, figures.tank, daily_burn=figures.daily_burn)
    measured = list(_burn_ratios(tank, _since_the_last_burn(facts)))
    steady = _steady([ratio for ratio, _ in measured])
    if not steady:
        return
    ratio, count = steady
    new = _rate(ratio * figures.burn)
    daily_burn = None
    if figures.daily_burn:
        daily_burn = figures.daily_burn._replace(
            spans=tuple((period, _rate(ratio * rate)) for period, rate in figures.daily_burn.spans)
        )
        new = daily_burn.mean
    yield Drift("dredger", figures.name, "burn", figures.burn, new, count, measured[-1][1], daily_burn)


def _rate(litres: Exact) -> Exact:
    """Litres an hour, as finely as readings can tell them."""
    return exact(rounded(litres, 0 if litres >= 20 else 1))


def _since_the_last_burn(facts: Sequence[Fact]) -> Sequence[Fact]:
    """A dredger's facts from the last that gave it a burn or retired it, and after any stop that began before them."""
    first = 0
    for index, fact in enumerate(facts):
        if "burn" in fact.keys or fact.kind == "retired":
            first = index
    facts = facts[first:]
    for index, fact in enumerate(facts):
        if fact.kind == "stopped":
            break
        if fact.kind == "working":
            return facts[index:]
    return facts


def _burn_ratios(tank: Tank, facts: Sequence[Fact]) -> Iterator[tuple[Exact, int]]:
    """What each interval between readings burnt, as a share of what `tank` would have, with the minute of its end."""
    interval: list[tuple[Fact, Exact]] = []  # each fact from its first reading on, with the stated burn until then
    stated: Exact = 0
    working = True
    for before, fact in pairwise([*facts[:1], *facts]):
        if working:
            stated += tank.burnt(before.minute, fact.minute)
        if fact.kind in ("stopped", "working"):
            working = fact.kind == "working"
        if interval and fact.kind == "served":
            interval.append((fact, stated))
        if fact.kind != "reading":
            continue
        if interval and stated >= _LEAST_HOURS * tank.burn:
            if (ratio := _burn_ratio(tank, [*interval, (fact, stated)])) is not None:
                yield ratio, fact.minute
        elif interval and stated:
            continue
        interval = [(fact, 0)]
        stated = 0


def _burn_ratio(tank: Tank, interval: Sequence[tuple[Fact, Exact]]) -> Exact | None:
    """None where the readings cannot tell the burn.

    A tank that stood dry before a delivery is just one that the measured burn would have emptied by then.
    """
    (first, _), *deliveries, (last, stated) = interval
    if not last.litres or any(fact.estimated for fact, _ in interval):
        return None
    burnt = first.litres + sum(fact.litres for fact, _ in deliveries) - last.litres
    ratio = Fraction(burnt, stated)
    had = first.litres
    for delivery, stated_by_then in deliveries:
        level = had - ratio * stated_by_then
        is_brimming = tank.capacity is not None and level + delivery.litres > _BRIMMING * tank.capacity
        if level <= 0 or is_brimming:
            return None
        had += delivery.litres
    if ratio <= 0:
        return None
    return ratio
