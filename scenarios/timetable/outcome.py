"""What a schedule leads to, exactly: every dry spell, hour low and cost. The simulator works these out for itself."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from scenarios.model.dredger import Dredger
from scenarios.model.fleet import IDLE, LATE, meets_order
from scenarios.model.outset import Outset
from scenarios.model.schedule import Schedule, ScheduledCall, ScheduledTrip, ScheduleValues
from scenarios.model.state import DredgerState
from scenarios.model.tank import Tank
from scenarios.text.numbers import Exact


class DrySpell(NamedTuple):
    """A time with an empty tank. It may have begun before the schedule, which pays only for its own part."""

    start: Exact
    end: int
    cost: Exact


@dataclass(frozen=True)
class TankOutcome:
    """One dredger under a schedule, up to its horizon.

    Attributes:
        dredger: Its figures.
        tanks: Its tank at the outset, and after each call, those past the horizon included.
        spells: When it stands dry.
        minutes_dry: Their length within the schedule.
        minutes_low: Its time below its reserve, or dry.
        least: The fewest litres that it has.
        least_at: The first call, or else the horizon, at which it has those.
        order_met: When its standing order is met. None if it has none, or if that is left unmet.
        late: What that order's deadline costs.
        minutes_late: How far that deadline is overrun, within the schedule.
    """

    dredger: Dredger
    tanks: tuple[Tank, ...]
    spells: tuple[DrySpell, ...]
    minutes_dry: Exact
    minutes_low: Exact
    least: Exact
    least_at: int
    order_met: int | None
    late: Exact
    minutes_late: int


class TripOutcome(NamedTuple):
    """The minutes of a trip that are paid for from the planning time on, and their cost."""

    minutes: int
    running: Exact


@dataclass(frozen=True)
class Outcome:
    """A schedule's `tanks`, for each dredger that has been read, and its `trips`, in their order."""

    tanks: tuple[TankOutcome, ...]
    trips: tuple[TripOutcome, ...]

    @property
    def values(self) -> ScheduleValues:
        """Its totals."""
        return ScheduleValues(
            idle=sum(spell.cost for tank in self.tanks for spell in tank.spells),
            late=sum(tank.late for tank in self.tanks),
            running=sum(trip.running for trip in self.trips),
            low=Fraction(sum(tank.minutes_low for tank in self.tanks), 60),
            hours_dry=Fraction(sum(tank.minutes_dry for tank in self.tanks), 60),
            hours_away=Fraction(sum(trip.minutes for trip in self.trips), 60),
        )


def outcome_of(outset: Outset, schedule: Schedule) -> Outcome:
    """The outcome of a schedule with right times, from its outset to its `until`."""
    until = schedule.end if schedule.until is None else schedule.until
    calls: dict[str, list[ScheduledCall]] = {dredger.name: [] for dredger in outset.fleet.dredgers}
    for call in sorted((call for trip in schedule.trips for call in trip.calls), key=lambda call: call.completes):
        calls[call.dredger].append(call)
    tanks = [
        _tank_outcome(outset, dredger, state, calls[dredger.name], until)
        for dredger, state in outset.dredgers
        if state.tank
    ]
    return Outcome(tuple(tanks), tuple(_trip_outcome(outset, trip) for trip in schedule.trips))


def _trip_outcome(outset: Outset, trip: ScheduledTrip) -> TripOutcome:
    tanker, state = next(pair for pair in outset.tankers if pair[0].name == trip.tanker)
    terms = tanker.running_terms
    price = outset.fleet.price
    if trip.departs is not None:
        minutes = trip.home - trip.departs
        return TripOutcome(minutes, price(terms, minutes))
    minutes = trip.home - (state.free_from if state.broken else outset.time)
    return TripOutcome(minutes, price(terms, state.minutes_paid + minutes) - price(terms, state.minutes_paid))


def _tank_outcome(
    outset: Outset, dredger: Dredger, state: DredgerState, calls: Sequence[ScheduledCall], until: int
) -> TankOutcome:
    assert state.tank
    fleet = outset.fleet
    tanks = [state.tank]
    for call in calls:
        tanks.append(tanks[-1].after_delivery(call.completes, call.litres))
    starts = [outset.time, *(call.completes for call in calls)]
    ends = [min(end, until) for end in (*starts[1:], until)]
    spans = [(tank, start, end) for tank, start, end in zip(tanks, starts, ends, strict=True) if start <= end]

    idle = dredger.penalties[IDLE]
    spells = []
    minutes_dry: Exact = 0
    minutes_low: Exact = 0
    for tank, start, end in spans:
        began = tank.empty_at
        if began is not None and max(began, start) < end:
            since = max(began, start)
            spells.append(DrySpell(began, end, fleet.price(idle, end - began) - fleet.price(idle, since - began)))
            minutes_dry += end - since
        low_from = tank.low_from(fleet.reserve_of(dredger))
        if state.working and low_from is not None:
            minutes_low += max(end - max(low_from, start), 0)
    least, least_at = min((tank.level(end), end) for tank, _, end in spans)

    order_met = _order_met(state, calls, tanks[1:])
    late: Exact = 0
    minutes_late = 0
    if state.waiting and state.due is not None:
        priced_at = until if order_met is None else min(order_met, until)
        late = fleet.price(dredger.penalties[LATE], priced_at - state.due)
        minutes_late = max(priced_at - state.due, 0)
    return TankOutcome(
        dredger, tuple(tanks), tuple(spells), minutes_dry, minutes_low, least, least_at, order_met, late, minutes_late
    )


def _order_met(state: DredgerState, calls: Sequence[ScheduledCall], tanks_after: Sequence[Tank]) -> int | None:
    if not state.waiting:
        return None
    owed = state.owed or 0
    for call, tank in zip(calls, tanks_after, strict=True):
        owed -= call.litres
        if meets_order(owed, tank.litres, tank.capacity):
            return call.completes
    return None
