"""Ways of working. A rule is a function from an outset to a schedule.

One decision for a large fleet is long, so these also take a `check`, which they call between their steps.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from fuelrun.season.rounds import Berth, Check, Rounds, never_stop
from scenarios.model.calendar import DAY, WEEK
from scenarios.model.dredger import Dredger
from scenarios.model.fleet import IDLE
from scenarios.model.outset import Outset
from scenarios.model.place import Mark
from scenarios.model.schedule import Schedule, ScheduledTrip
from scenarios.text.numbers import Exact
from scenarios.timetable.fairway import NEVER
from solvers.control import Hooks
from solvers.schedule.prices import LOW_SHARE

Rule = Callable[[Outset], Schedule | None]  # None lets the orders in force stand

SEASON_EFFORT = 0.1  # the share of the budget of `fuelrun plan` that each decision of a season gets
_NEAR_ENOUGH = 10  # minutes, to which the latest departure is found


def plan(outset: Outset, effort: float = SEASON_EFFORT, *, check: Check = never_stop) -> Schedule:
    """The recommended schedule of the week ahead."""
    from solvers.schedule.search import find_schedules  # only a search may load numba

    hooks = Hooks(progress=lambda _: check())  # a time limit of its own would take the place of the effort
    front = find_schedules(outset, outset.time + WEEK, effort=effort, whole_front=False, hooks=hooks)
    check()  # a search that was stopped gives its best so far, which is not this rule's schedule
    return front.options[front.recommended].schedule


def habit(outset: Outset, *, check: Check = never_stop) -> Schedule:
    """Each tanker leaves as soon as it has reloaded, for the beat that is needed sooner, and serves it in order."""
    rounds = Rounds(outset, check)
    for berth in sorted(rounds.berths.values(), key=rounds.earliest):
        beats = sorted(rounds.beats, key=lambda beat: _last_call(rounds, berth, beat))
        trips = (rounds.round_of(berth, beat, rounds.earliest(berth), ()) for beat in beats)
        if trip := next((trip for trip in trips if trip.calls), None):
            rounds.add(trip)
    return rounds.schedule


def trip(outset: Outset, *, check: Check = never_stop) -> Schedule:
    """Each round leaves as late as nobody falls below the reserve, by the tanker and in the directions that suit it.

    Rounds are added until one leaves after the next morning's decision.
    """
    rounds = Rounds(outset, check)
    for _ in range(len(rounds.berths) * len(rounds.beats)):
        choices = [choice for beat in rounds.beats if (choice := _best_round(rounds, beat))]
        if not choices:
            break
        first, *others = sorted(choices, key=lambda choice: (choice.departs, -choice.loss))
        if others:
            first = _in_time_for(rounds, first, others[0])
        rounds.add(first.trip)
        if first.departs > outset.time + DAY:
            break
    return rounds.schedule


RULES: dict[str, Rule] = {"habit": habit, "trip": trip, "plan": plan}


class _Round(NamedTuple):
    """A round that may be chosen, with the dredgers that it serves too `late`, and the `loss` that this causes."""

    trip: ScheduledTrip
    departs: int
    beat: Sequence[Dredger]
    back: frozenset[str]
    late: frozenset[str]
    loss: Exact


def _deadline(rounds: Rounds, dredger: Dredger) -> Exact:
    """When a dredger falls below its reserve, or its order is due."""
    tank = rounds.tanks[dredger.name]
    moments: list[Exact | None] = [rounds.ordered.get(dredger.name)]
    if tank.burn:
        moments.append(tank.low_from(rounds.outset.fleet.reserve_of(dredger)))
    return min((moment for moment in moments if moment is not None), default=NEVER)


def _last_call(rounds: Rounds, berth: Berth, beat: Sequence[Dredger]) -> Exact:
    """Roughly the last minute at which a tanker could leave for a beat, if it made straight for the neediest."""
    fairway = berth.fairway
    margins = []
    for dredger in beat:
        arrives = fairway.sail(berth.free, fairway.base, Mark(dredger.km or 0))
        if arrives < NEVER:
            margins.append(_deadline(rounds, dredger) - arrives)
    return berth.free + min(margins, default=NEVER)


def _judged(rounds: Rounds, berth: Berth, beat: Sequence[Dredger], departs: int, back: frozenset[str]) -> _Round:
    made = rounds.round_of(berth, beat, departs, back)
    served = {call.dredger: call.completes for call in made.calls}
    late = []
    loss: Exact = 0
    for dredger in beat:
        minute = served.get(dredger.name)
        if minute is None or minute <= (deadline := _deadline(rounds, dredger)):
            continue
        late.append(dredger.name)
        empty_at = rounds.tanks[dredger.name].empty_at or minute
        loss += _idle_cost(dredger, minute - empty_at) + LOW_SHARE * _idle_cost(dredger, minute - deadline)
    return _Round(made, departs, beat, back, frozenset(late), loss)


def _idle_cost(dredger: Dredger, minutes: Exact) -> Exact:
    """What so many `minutes` dry cost a dredger. One with no price loses the minutes themselves."""
    if not dredger.penalties[IDLE]:
        return max(minutes, 0)
    return sum(term.at(minutes) for term in dredger.penalties[IDLE])


def _directed(rounds: Rounds, berth: Berth, beat: Sequence[Dredger], departs: int, back: frozenset[str]) -> _Round:
    """The round that serves on the way out only those of `back` that cannot wait. That speeds the rest the most."""
    while True:
        found = _judged(rounds, berth, beat, departs, back)
        if not found.late & back:
            return found
        back -= found.late


def _improved(rounds: Rounds, berth: Berth, best: _Round) -> _Round:
    """A round that is too late for someone, with each change of one direction that lessens the loss."""
    for dredger in best.beat[:-1]:
        if best.loss:
            other = _judged(rounds, berth, best.beat, best.departs, best.back ^ {dredger.name})
            best = min(best, other, key=lambda one: one.loss)
    return best


def _latest(rounds: Rounds, berth: Berth, beat: Sequence[Dredger]) -> _Round:
    """The last round that is in time for everyone or, if none is, the one that leaves at once."""
    best = _directed(rounds, berth, beat, rounds.earliest(berth), frozenset(dredger.name for dredger in beat[:-1]))
    if best.late:
        return _improved(rounds, berth, best)
    too_late = min(math.ceil(min(_deadline(rounds, dredger) for dredger in beat)), best.departs + WEEK)
    while too_late - best.departs > _NEAR_ENOUGH:
        middle = _directed(rounds, berth, beat, (best.departs + too_late) // 2, best.back)
        if middle.late:
            too_late = middle.departs
        else:
            best = middle
    return best


def _best_round(rounds: Rounds, beat: Sequence[Dredger]) -> _Round | None:
    """That of the tanker which loses the least, and then pays the least for a litre delivered."""

    def merit(choice: _Round) -> tuple[Exact, Exact]:
        terms = rounds.berths[choice.trip.tanker].tanker.running_terms
        minutes = choice.trip.home - choice.departs
        cost = rounds.outset.fleet.price(terms, minutes) or minutes
        return choice.loss, Fraction(cost, choice.trip.delivers)

    choices = [_latest(rounds, berth, beat) for berth in rounds.berths.values()]
    return min((choice for choice in choices if choice.trip.calls), key=merit, default=None)


def _in_time_for(rounds: Rounds, first: _Round, second: _Round) -> _Round:
    """The `first` round, made earlier if its own tanker must be back for the `second`."""
    berth = rounds.berths[first.trip.tanker]
    if any(rounds.earliest(other) <= second.departs for other in rounds.berths.values() if other is not berth):
        return first
    overlap = first.trip.home + berth.tanker.reload - second.departs
    departs = max(first.departs - overlap, rounds.earliest(berth))
    if departs >= first.departs:
        return first
    earlier = _judged(rounds, berth, first.beat, departs, first.back)
    return earlier if earlier.trip.calls else first
