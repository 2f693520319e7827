"""Setting a plan's claims against the voyage. Every comparison is for equality."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from scenarios.plan import Plan, Stop
from scenarios.scenario import Scenario, Values
from sim.log import Voyage

Figure = int | Decimal | str


@dataclass(frozen=True)
class Mismatch:
    dredger: int | None  # None for the trip as a whole
    field: str
    claimed: Figure
    simulated: Figure


def check(plan: Plan, voyage: Voyage) -> tuple[Mismatch, ...]:
    """Everything in which the plan differs from what was sailed. Empty means verified."""
    return tuple(
        Mismatch(dredger, field, claimed, simulated)
        for dredger, field, claimed, simulated in _figures(plan, voyage)
        if claimed != simulated
    )


_Row = tuple[int | None, str, Figure, Figure]


def _figures(plan: Plan, voyage: Voyage) -> Iterator[_Row]:
    sailed, scenario = voyage.plan, plan.scenario
    claimed = {stop.dredger: stop for stop in plan.stops}
    listed, served = (Counter(stop.dredger for stop in stops) for stops in (plan.stops, sailed.stops))
    if listed == served:
        for turn, (one, other) in enumerate(zip(plan.stops, sailed.stops, strict=True), 1):
            yield None, f"dredger of stop {turn}", one.dredger, other.dredger
    else:
        yield from ((number, "number of stops", listed[number], served[number]) for number in sorted(listed | served))
    for stop in sailed.stops:
        if stop.dredger in claimed:
            yield from _stop(scenario, claimed[stop.dredger], stop)
    yield from _pair(scenario, None, "total", plan.values, sailed.values)
    if plan.planned and sailed.planned:
        yield from _pair(scenario, None, "planned total", plan.planned, sailed.planned)
    yield None, "returns_at", plan.returns_at, sailed.returns_at
    for spell in voyage.fuel.dry:
        if spell.end is not None:
            dry = scenario.dredger(spell.dredger).dry
            yield spell.dredger, "dry", "never" if dry is None else dry, spell.start


def _stop(scenario: Scenario, claimed: Stop, sailed: Stop) -> Iterator[_Row]:
    for field in ("name", "direction", "arrives", "completes"):
        yield sailed.dredger, field, getattr(claimed, field), getattr(sailed, field)
    yield from _pair(scenario, sailed.dredger, "penalty", claimed.penalties, sailed.penalties)


def _pair(scenario: Scenario, dredger: int | None, what: str, claimed: Values, sailed: Values) -> Iterator[_Row]:
    for criterion, one, other in zip(scenario.pair, claimed, sailed, strict=True):
        yield dredger, f"{criterion.key} {what}", one, other
