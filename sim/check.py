"""Setting a plan's claims against the voyage. Every comparison is for equality."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import partial

from scenarios.model.plan import Stop, TimedPlan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import Exact, rounded
from sim.log import Voyage

Figure = int | Decimal | str

_TOTAL = unfilled("{key} total")
_PLANNED_TOTAL = unfilled("{key} planned total")
_PENALTY = unfilled("{key} penalty")
_RUNNING = unfilled("{key} penalty of tanker {number}")


@dataclass(frozen=True)
class Mismatch:
    """A figure that a plan claims, beside the other one that the simulator measured."""

    dredger: int | None  # None for the trip as a whole
    field: str
    claimed: Figure
    simulated: Figure


def check(plan: TimedPlan, voyage: Voyage) -> tuple[Mismatch, ...]:
    """Everything in which the plan differs from what was sailed. Empty means verified."""
    return tuple(
        Mismatch(dredger, field, claimed, simulated)
        for dredger, field, claimed, simulated in _figures(plan, voyage)
        if claimed != simulated
    )


_Row = tuple[int | None, str, Figure, Figure]


def _figures(plan: TimedPlan, voyage: Voyage) -> Iterator[_Row]:
    """Each figure that is compared: its dredger, its name, what the plan claims, and what was sailed."""
    sailed = voyage.plan
    scenario = plan.scenario
    claimed = _by_call(plan.stops, sailed)
    listed = Counter(stop.dredger for stop in plan.stops)
    served = Counter(stop.dredger for stop in sailed.stops)
    if listed == served:
        for turn, (one, other) in enumerate(zip(plan.stops, sailed.stops, strict=True), 1):
            yield None, tr("dredger of stop {turn}", turn=turn), one.dredger, other.dredger
    else:
        for number in sorted(listed | served):
            yield number, tr("number of stops"), listed[number], served[number]
    for call, stop in _by_call(sailed.stops, sailed).items():
        if call in claimed:
            yield from _stop(scenario, claimed[call], stop)
    yield from _pair(scenario, None, _TOTAL, plan.values, sailed.values)
    if plan.planned and sailed.planned:
        yield from _pair(scenario, None, _PLANNED_TOTAL, plan.planned, sailed.planned)
    yield None, "returns_at", plan.returns_at, sailed.returns_at
    if scenario.lists_trips:
        yield from _homecomings(plan, sailed)
    for number, litres in voyage.fuel.overflows:
        yield number, tr("litres that its tank must hold"), _litres(scenario.dredger(number).tank), _litres(litres)
    state = plan.state or scenario.first_state
    for spell in voyage.fuel.dry:
        dredger = state.dredger(spell.dredger)
        if spell.end is not None and dredger.waiting and spell.dredger not in sailed.split:  # penalties check those
            yield spell.dredger, "dry", _minute(dredger.dry), spell.start


def _homecomings(plan: TimedPlan, sailed: TimedPlan) -> Iterator[_Row]:
    for number, (one, other) in enumerate(zip(plan.tankers, sailed.tankers, strict=True), 1):
        yield (
            None,
            tr("returns_at of tanker {number}", number=number),
            _minute(one.returns_at),
            _minute(other.returns_at),
        )
        yield from _pair(plan.scenario, None, partial(_RUNNING, number=number), one.penalties, other.penalties)


def _by_call(stops: Iterable[Stop], sailed: TimedPlan) -> dict[tuple[tuple[int, str], int], Stop]:
    """Stops by their call, and by how many of that call there have been: a journal's may be topped up."""
    found = {}
    counts: Counter[tuple[int, str]] = Counter()
    for stop in stops:
        call = _call(stop, sailed)
        counts[call] += 1
        found[call, counts[call]] = stop
    return found


def _call(stop: Stop, sailed: TimedPlan) -> tuple[int, str]:
    """What tells a stop from the others. Only a dredger that is split needs its direction for that."""
    if stop.dredger in sailed.split:
        return stop.dredger, stop.direction
    return stop.dredger, ""


def _minute(minute: int | None) -> Figure:
    if minute is None:
        return tr("never")
    return minute


def _litres(litres: Exact | None) -> Figure:
    if litres is None:
        return tr("unknown")
    if litres.denominator == 1:
        return rounded(litres, 0)
    return rounded(litres, 3)


def _stop(scenario: Scenario, claimed: Stop, sailed: Stop) -> Iterator[_Row]:
    for field in ("name", "direction", "arrives", "completes"):
        yield sailed.dredger, field, getattr(claimed, field), getattr(sailed, field)
    if claimed.starts != claimed.arrives or sailed.starts != sailed.arrives:  # else `arrives` has said it
        yield sailed.dredger, "starts", claimed.starts, sailed.starts
    if claimed.litres != sailed.litres:
        yield sailed.dredger, "litres", _litres(claimed.litres), _litres(sailed.litres)
    yield sailed.dredger, "tanker", claimed.tanker, sailed.tanker
    yield from _pair(scenario, sailed.dredger, _PENALTY, claimed.penalties, sailed.penalties)


def _pair(
    scenario: Scenario, dredger: int | None, field: Callable[..., str], claimed: Values, sailed: Values
) -> Iterator[_Row]:
    for criterion, one, other in zip(scenario.pair, claimed, sailed, strict=True):
        yield dredger, field(key=criterion.key), one, other
