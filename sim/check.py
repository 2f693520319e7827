"""Setting a plan's claims against the voyage. Every comparison is for equality."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import partial

from scenarios.model.plan import Stop, TimedPlan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import Exact, rounded
from sim.log import Voyage

Figure = int | Decimal | str

_TOTAL, _PLANNED_TOTAL, _PENALTY = unfilled("{key} total"), unfilled("{key} planned total"), unfilled("{key} penalty")
_RUNNING = unfilled("{key} penalty of tanker {number}")


@dataclass(frozen=True)
class Mismatch:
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
    sailed, scenario = voyage.plan, plan.scenario
    claimed = {_call(stop, sailed): stop for stop in plan.stops}
    listed, served = (Counter(stop.dredger for stop in stops) for stops in (plan.stops, sailed.stops))
    if listed == served:
        for turn, (one, other) in enumerate(zip(plan.stops, sailed.stops, strict=True), 1):
            yield None, tr("dredger of stop {turn}", turn=turn), one.dredger, other.dredger
    else:
        yield from (
            (number, tr("number of stops"), listed[number], served[number]) for number in sorted(listed | served)
        )
    for stop in sailed.stops:
        if _call(stop, sailed) in claimed:
            yield from _stop(scenario, claimed[_call(stop, sailed)], stop)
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
            yield spell.dredger, "dry", tr("never") if dredger.dry is None else dredger.dry, spell.start


def _homecomings(plan: TimedPlan, sailed: TimedPlan) -> Iterator[_Row]:
    for number, (one, other) in enumerate(zip(plan.tankers, sailed.tankers, strict=True), 1):
        claimed, simulated = (tr("never") if home.returns_at is None else home.returns_at for home in (one, other))
        yield None, tr("returns_at of tanker {number}", number=number), claimed, simulated
        yield from _pair(plan.scenario, None, partial(_RUNNING, number=number), one.penalties, other.penalties)


def _call(stop: Stop, sailed: TimedPlan) -> tuple[int, str]:
    """Only a dredger that is split needs its direction to tell which stop is meant."""
    return stop.dredger, stop.direction if stop.dredger in sailed.split else ""


def _litres(litres: Exact | None) -> Figure:
    return tr("unknown") if litres is None else rounded(litres, 0 if litres.denominator == 1 else 3)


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
