"""Setting a plan's claims against the voyage. Every comparison is for equality."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from scenarios.messages import tr, unfilled
from scenarios.plan import Stop, TimedPlan
from scenarios.scenario import Scenario, Values
from sim.log import Voyage

Figure = int | Decimal | str

_TOTAL, _PLANNED_TOTAL, _PENALTY = unfilled("{key} total"), unfilled("{key} planned total"), unfilled("{key} penalty")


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
    claimed = {stop.dredger: stop for stop in plan.stops}
    listed, served = (Counter(stop.dredger for stop in stops) for stops in (plan.stops, sailed.stops))
    if listed == served:
        for turn, (one, other) in enumerate(zip(plan.stops, sailed.stops, strict=True), 1):
            yield None, tr("dredger of stop {turn}", turn=turn), one.dredger, other.dredger
    else:
        yield from (
            (number, tr("number of stops"), listed[number], served[number]) for number in sorted(listed | served)
        )
    for stop in sailed.stops:
        if stop.dredger in claimed:
            yield from _stop(scenario, claimed[stop.dredger], stop)
    yield from _pair(scenario, None, _TOTAL, plan.values, sailed.values)
    if plan.planned and sailed.planned:
        yield from _pair(scenario, None, _PLANNED_TOTAL, plan.planned, sailed.planned)
    yield None, "returns_at", plan.returns_at, sailed.returns_at
    for spell in voyage.fuel.dry:
        if spell.end is not None:
            dry = scenario.dredger(spell.dredger).dry
            yield spell.dredger, "dry", tr("never") if dry is None else dry, spell.start


def _stop(scenario: Scenario, claimed: Stop, sailed: Stop) -> Iterator[_Row]:
    for field in ("name", "direction", "arrives", "completes"):
        yield sailed.dredger, field, getattr(claimed, field), getattr(sailed, field)
    if claimed.starts != claimed.arrives or sailed.starts != sailed.arrives:  # else `arrives` has said it
        yield sailed.dredger, "starts", claimed.starts, sailed.starts
    yield from _pair(scenario, sailed.dredger, _PENALTY, claimed.penalties, sailed.penalties)


def _pair(
    scenario: Scenario, dredger: int | None, field: Callable[..., str], claimed: Values, sailed: Values
) -> Iterator[_Row]:
    for criterion, one, other in zip(scenario.pair, claimed, sailed, strict=True):
        yield dredger, field(key=criterion.key), one, other
