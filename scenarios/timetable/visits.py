"""A schedule's trip, dredger by dredger: the shape that a scenario of one trip has."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from scenarios.model.dredger import Dredger
from scenarios.model.outset import Outset
from scenarios.model.plan import Plan, one_trip
from scenarios.model.river import River
from scenarios.model.schedule import Schedule, ScheduledCall, ScheduledTrip
from scenarios.model.tank import Tank
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact
from scenarios.timetable.outcome import Outcome, outcome_of


class DredgerVisit(NamedTuple):
    """One dredger's part in a trip: a single call, or an advance on the way out and the rest on the way back.

    Attributes:
        dredger: Its figures.
        out: Its call on the way out, or at the turn.
        back: Its call on the way back.
        tank: As the schedule's earlier calls leave it. None if it has never been read.
        due: The deadline of its standing order, if this visit meets that.
    """

    dredger: Dredger
    out: ScheduledCall | None
    back: ScheduledCall | None
    tank: Tank | None
    due: int | None

    @property
    def calls(self) -> list[ScheduledCall]:
        """Its one or two calls."""
        return [call for call in (self.out, self.back) if call]

    @property
    def litres(self) -> Exact:
        """Those of its calls together."""
        return sum(call.litres for call in self.calls)


def visits_of(
    outset: Outset, schedule: Schedule, trip: ScheduledTrip, outcome: Outcome | None = None
) -> list[DredgerVisit]:
    """The visits of one of a schedule's trips, from the base outward. `outcome` saves working that out again.

    Two calls at one dredger are one visit wherever a scenario's advance says the same, and otherwise two.

    Raises:
        InputError: If the trip has no calls, or they do not lie along one way out and back.
    """
    single = _single_visits(outset, schedule, trip, outcome or outcome_of(outset, schedule))
    river = outset.fleet.river
    offsets = [(visit.dredger.km or 0) - river.base_km for visit in single]
    if not offsets:
        raise InputError(tr("this trip has no calls"))
    depths = [river.distance(visit.dredger.km or 0) for visit in single]
    farthest = [index for index, depth in enumerate(depths) if depth == max(depths)]
    turn = max((index for index in farthest if trip.calls[index].direction == "out"), default=farthest[0])
    outward = [*pairwise(depths[: turn + 1]), *pairwise(reversed(depths[turn:]))]
    if min(offsets) * max(offsets) < 0 or any(near > far for near, far in outward):
        raise InputError(tr("this trip's calls do not lie along one way out and back; plan again"))
    back = [visit._replace(out=None, back=visit.out) for visit in reversed(single[turn + 1 :])]
    return [*_merged(single[:turn], back, river), single[turn]]


def own_plan(visits: Sequence[DredgerVisit]) -> Plan:
    """The plan that makes the visits in the schedule's own directions."""
    numbered = list(enumerate(visits, 1))
    outbound = tuple(number for number, visit in numbered if not visit.back)
    return one_trip(outbound, [number for number, visit in numbered if visit.out and visit.back])


def _single_visits(outset: Outset, schedule: Schedule, trip: ScheduledTrip, outcome: Outcome) -> list[DredgerVisit]:
    """A visit on the way out for each call of a trip, in sailing order."""
    dredgers = {dredger.name: (dredger, state) for dredger, state in outset.dredgers}
    tanks = {tank.dredger.name: tank for tank in outcome.tanks}
    calls: dict[str, list[ScheduledCall]] = {name: [] for name in dredgers}
    for call in sorted((call for one in schedule.trips for call in one.calls), key=lambda call: call.completes):
        calls[call.dredger].append(call)
    visits = []
    for call in trip.calls:
        dredger, state = dredgers[call.dredger]
        visit = DredgerVisit(dredger, call, None, None, None)
        if known := tanks.get(call.dredger):
            visit = visit._replace(tank=known.tanks[calls[call.dredger].index(call)])
            if known.order_met == call.completes:
                visit = visit._replace(due=state.due)
        visits.append(visit)
    return visits


def _merged(out: list[DredgerVisit], back: list[DredgerVisit], river: River) -> list[DredgerVisit]:
    """The visits of both passages, each listed from the base outward, as one list that keeps both orders."""
    visits = []
    while out and back:
        is_nearer = river.distance(out[0].dredger.km or 0) < river.distance(back[0].dredger.km or 0)
        if _is_advance(out[0], back[0]):
            rest = back.pop(0)
            visits.append(out.pop(0)._replace(back=rest.back, due=rest.due))
        elif is_nearer or any(_is_advance(later, back[0]) for later in out):
            visits.append(out.pop(0))
        else:
            visits.append(back.pop(0))
    return [*visits, *out, *back]


def _is_advance(first: DredgerVisit, second: DredgerVisit) -> bool:
    """Whether a scenario can have two calls as an advance and the rest, with the same times and prices."""
    if first.dredger is not second.dredger or not first.out or not first.tank:
        return False
    if first.tank.daily_burn or "service" not in first.dredger.derived or first.due is not None:
        return False
    nobody_between = second.tank == first.tank.after_delivery(first.out.completes, first.litres)
    return nobody_between and first.litres > 0 and second.litres > 0
