"""Checking a plan of several trips, as a file or a user gives it."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from scenarios.model.names import CONTRADICTS, LEFT_OUT, ImpossiblePlan, why_unsplit
from scenarios.model.plan import Plan, side_of, trip_along
from scenarios.model.scenario import Scenario
from scenarios.text.errors import quoted
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import written

_IN_NO_TRIP = unfilled("dredger {number} ({name}) is in no trip")
_TWICE = unfilled("dredger {number} ({name}) is named more than once; it belongs to one list of one trip")


class TripLists(NamedTuple):
    """One trip as it is written down: its tanker, and its dredgers by the way in which they are served."""

    tanker: int
    outbound: Sequence[int]
    back: Sequence[int] = ()
    split: Sequence[int] = ()

    @property
    def members(self) -> list[int]:
        """Every dredger that the lists name."""
        return [*self.outbound, *self.back, *self.split]


def lists_of(plan: Plan) -> list[TripLists]:
    """Each of a plan's trips as its lists."""
    return [TripLists(trip.tanker, trip.outbound, trip.back, trip.split) for trip in plan.trips]


def divided_plan(scenario: Scenario, trips: Sequence[TripLists], *, begun: bool = False) -> Plan:
    """The plan of these `trips`, checked. Each tanker's are in its sailing order, and an empty one is dropped.

    A plan that has `begun` holds facts, which may have gone against a `serve` or the planned load. It may also
    have dropped an order, for want of fuel.
    """
    listed = [(place, trip) for place, trip in enumerate(trips, 1) if trip.members]
    problems = list(_whole_plan_faults(scenario, [trip for _, trip in listed], begun))
    if not problems:
        problems = [
            tr("trip {number}: {problem}", number=place, problem=problem)
            for place, trip in listed
            for problem in _trip_faults(scenario, trip, begun)
        ]
    if problems:
        raise ImpossiblePlan(*problems)
    by_tanker = sorted((trip for _, trip in listed), key=lambda trip: trip.tanker)
    return Plan(tuple(trip_along(scenario, t.tanker, set(t.members), set(t.back), set(t.split)) for t in by_tanker))


def _about(scenario: Scenario, number: int, fault: Callable[..., str]) -> str:
    return fault(number=number, name=quoted(scenario.dredger(number).name))


def _whole_plan_faults(scenario: Scenario, trips: Sequence[TripLists], begun: bool) -> Iterator[str]:
    named = Counter(number for trip in trips for number in trip.members)
    for number in sorted(set(named) - set(range(1, scenario.size + 1))):
        yield tr("there is no dredger {number}; expected 1 to {size}", number=number, size=scenario.size)
    for number in range(1, scenario.size + 1):
        if number in scenario.left_out:
            if named[number]:
                yield _about(scenario, number, LEFT_OUT)
        elif not named[number]:
            may_be_dropped = begun and trips and scenario.dredger(number).order
            if not may_be_dropped:
                yield _about(scenario, number, _IN_NO_TRIP)
        elif named[number] > 1:
            yield _about(scenario, number, _TWICE)
    for tanker, count in sorted(Counter(trip.tanker for trip in trips).items()):
        if tanker not in scenario.slots:
            yield tr("there is no tanker {number}; expected 1 to {last}", number=tanker, last=scenario.slots[-1])
        elif count > (most := scenario.slots.count(tanker)):
            yield tr(
                "tanker {number} is given {count} trips, and may make {most}", number=tanker, count=count, most=most
            )


def _trip_faults(scenario: Scenario, trip: TripLists, begun: bool) -> Iterator[str]:
    if side_of(scenario, trip.members) is None:
        yield tr("its dredgers lie on both sides of the base")
        return
    litres = sum(scenario.dredger(number).order or 0 for number in trip.members)
    capacity = scenario.river.tankers[trip.tanker - 1].capacity
    if capacity is not None and litres > capacity and not begun:
        yield tr(
            "it needs {litres:,} L, above its tanker's capacity of {capacity:,} L",
            litres=written(litres),
            capacity=written(capacity),
        )
    turn = trip_along(scenario, trip.tanker, set(trip.members)).turn
    for number in trip.split:
        if number == turn or number not in scenario.splittable:
            yield _about(scenario, number, why_unsplit(scenario, number, turn))
    if begun:
        return
    for direction, numbers in (("out", trip.outbound), ("back", trip.back)):
        for number in numbers:
            if number != turn and (forced := scenario.dredger(number).serve) and forced != direction:
                yield _about(scenario, number, CONTRADICTS[forced])
