"""Rounds: trips that fill everyone on one stretch of the river, or ration them to an equal time."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import accumulate

from scenarios.model.calendar import WEEK
from scenarios.model.dredger import Direction, Dredger
from scenarios.model.outset import Outset
from scenarios.model.place import Mark
from scenarios.model.river import River, Tanker
from scenarios.model.schedule import LITRES_STEP, Schedule, ScheduledCall, ScheduledTrip
from scenarios.model.state import TankerState
from scenarios.model.tank import Tank
from scenarios.text.numbers import Exact, gap
from scenarios.timetable.fairway import NEVER, Fairway
from scenarios.timetable.schedule_times import fairway_of, starting_mark, timed_schedule

Check = Callable[[], None]  # it ends the work by raising

_WORTH_A_CALL = Fraction(1, 10)  # of a tank. A dredger with less room is passed, unless it has an order or is low
_HALVINGS = 20


@dataclass(frozen=True)
class Berth:
    """A tanker at the base, from the minute `free` on. Its loading counts from `loads_from`."""

    fairway: Fairway
    free: int
    loads_from: int
    aboard: Exact | None

    @property
    def tanker(self) -> Tanker:
        return self.fairway.tanker


def never_stop() -> None:
    """The `Check` of work that has no limits."""


class Rounds:
    """A schedule that grows by one trip at a time. It begins with the trips under way, cut to what will fit.

    Attributes:
        outset: What it starts from.
        berths: Each tanker that can sail, as its trips so far leave it.
        tanks: Each tank that has been read, after the calls so far.
        beats: The dredgers of those tanks, in the stretches that one round serves, each from the nearest outward.
        ordered: The deadline, if any, of each dredger whose standing order has no call yet.
    """

    def __init__(self, outset: Outset, check: Check = never_stop) -> None:
        self._check = check
        self.outset = outset
        self.berths: dict[str, Berth] = {}
        self.tanks = {dredger.name: state.tank for dredger, state in outset.dredgers if state.tank}
        self.ordered = {dredger.name: state.due for dredger, state in outset.dredgers if state.waiting}
        self._dredgers = {dredger.name: dredger for dredger in outset.fleet.dredgers if dredger.name in self.tanks}
        self.beats = _beats(outset.fleet.river, list(self._dredgers.values()))
        self._stock = outset.state.stock
        self._trips: list[ScheduledTrip] = []
        able = [(tanker, state) for tanker, state in outset.tankers if state.can_sail]
        for tanker, state in able:
            self.berths[tanker.name] = Berth(
                fairway_of(outset, tanker), state.free_from, state.loads_from, state.aboard
            )
            if state.serving:
                self._count(state.serving)
        for tanker, state in able:
            if state.place:
                self._finish(self.berths[tanker.name], state)

    @property
    def schedule(self) -> Schedule:
        """The trips so far."""
        return timed_schedule(self.outset, self._trips, self.outset.time + WEEK)

    def add(self, trip: ScheduledTrip) -> None:
        """Take a trip that `round_of` has just made."""
        for call in trip.calls:
            self._count(call)
        self._take(trip)

    def _count(self, call: ScheduledCall) -> None:
        if call.dredger in self.tanks:
            self.tanks[call.dredger] = self.tanks[call.dredger].after_delivery(call.completes, call.litres)
        self.ordered.pop(call.dredger, None)

    def _take(self, trip: ScheduledTrip) -> None:
        berth = self.berths[trip.tanker]
        aboard = berth.aboard
        if aboard is not None:
            aboard += trip.loads - trip.delivers
        if self._stock is not None:
            self._stock -= trip.loads
        self.berths[trip.tanker] = Berth(berth.fairway, trip.home, trip.home, aboard)
        self._trips.append(trip)

    def _finish(self, berth: Berth, state: TankerState) -> None:
        """Add the rest of a trip under way, as the schedule in force has it."""
        name = berth.tanker.name
        in_force = [trip for trip in self.outset.in_force or () if trip.tanker == name and trip.departs is None]
        calls = [state.serving] if state.serving else []
        mark = starting_mark(berth.fairway, state)
        clock = berth.free
        rest = in_force[0].calls if in_force else ()
        for wished in rest[len(calls) :]:
            most = wished.litres
            if berth.aboard is not None:
                most = min(most, berth.aboard - sum(call.litres for call in calls))
            dredger = self._dredgers.get(wished.dredger)
            if dredger and (call := self._call(berth.fairway, clock, mark, dredger, wished.direction, most)):
                self._count(call)
                calls.append(call)
                clock = call.completes
                mark = Mark(dredger.km or 0)
        self._take(ScheduledTrip(name, 0, None, berth.fairway.sail(clock, mark, berth.fairway.base), tuple(calls)))

    def loads(self, berth: Berth) -> Exact:
        """The litres that fill a tanker, as far as the base has them."""
        if berth.aboard is None:
            return 0
        room = (berth.tanker.capacity or 0) - berth.aboard
        if self._stock is not None:
            room = min(room, self._stock)
        return room

    def earliest(self, berth: Berth) -> int:
        """The first minute at which a tanker is full, and may move."""
        ready = max(berth.free, berth.fairway.ready(berth.loads_from, self.loads(berth)))
        return berth.fairway.after_sailing(ready, 1) - 1

    def round_of(self, berth: Berth, beat: Sequence[Dredger], departs: int, back: Collection[str]) -> ScheduledTrip:
        """The round of a `beat`, with the dredgers named in `back` served on the way back."""
        self._check()
        course: list[tuple[Dredger, Direction]] = [(dredger, "out") for dredger in beat if dredger.name not in back]
        course += [(dredger, "back") for dredger in reversed(beat) if dredger.name in back]
        loads = self.loads(berth)
        trip = self._sailed(berth, course, departs, {})
        if berth.aboard is not None and trip.delivers > berth.aboard + loads:
            trip = self._sailed(berth, course, departs, self._rations(trip.calls, berth.aboard + loads))
        return replace(trip, loads=loads)

    def _sailed(
        self, berth: Berth, course: Sequence[tuple[Dredger, Direction]], departs: int, rations: Mapping[str, Exact]
    ) -> ScheduledTrip:
        """The trip that gives each dredger its ration or, if there are none, fills it."""
        fairway = berth.fairway
        calls = []
        clock = departs
        mark = fairway.base
        for dredger, direction in course:
            most = dredger.tank or 0
            if rations:
                most = rations.get(dredger.name, 0)
            call = self._call(fairway, clock, mark, dredger, direction, most)
            if call and (rations or self._is_worth_making(call, dredger)):
                calls.append(call)
                clock = call.completes
                mark = Mark(dredger.km or 0)
        return ScheduledTrip(berth.tanker.name, 0, departs, fairway.sail(clock, mark, fairway.base), tuple(calls))

    def _is_worth_making(self, call: ScheduledCall, dredger: Dredger) -> bool:
        if call.litres >= _WORTH_A_CALL * (dredger.tank or 0) or dredger.name in self.ordered:
            return True
        return self.tanks[dredger.name].level(call.completes) < self.outset.fleet.reserve_of(dredger)

    def _call(
        self, fairway: Fairway, clock: int, mark: Mark, dredger: Dredger, direction: Direction, most: Exact
    ) -> ScheduledCall | None:
        """The call that gives as much as fits. None if nothing does, or if another tanker is to call later."""
        tank = self.tanks[dredger.name]
        arrives = fairway.sail(clock, mark, Mark(dredger.km or 0))
        if not tank.time <= arrives < NEVER:
            return None
        litres: Exact = 0
        for _ in range(2):  # the tank makes more room while it is served
            completes = fairway.serve(arrives, dredger, litres)[1]
            litres = min(most, tank.room(completes) or 0) // LITRES_STEP * LITRES_STEP
        if litres <= 0:
            return None
        return ScheduledCall(dredger.name, direction, litres, arrives, fairway.serve(arrives, dredger, litres)[1])

    def _rations(self, fills: Sequence[ScheduledCall], aboard: Exact) -> dict[str, Exact]:
        """The shares of what is `aboard` that make the fuel of some dredgers last equally long, up to their `fills`."""
        figures = [_figures(call, self.tanks[call.dredger]) for call in fills]

        def shares(minute: float) -> list[float]:
            return [min(max(rate * (minute - served) - level, 0), fill) for served, level, rate, fill in figures]

        low = float(self.outset.time)
        high = low + 8 * WEEK
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            if sum(shares(middle)) <= float(aboard):
                low = middle
            else:
                high = middle
        return {call.dredger: int(share) for call, share in zip(fills, shares(low), strict=True)}


def _beats(river: River, dredgers: Sequence[Dredger]) -> list[list[Dredger]]:
    """The sides of the base. While there are more tankers, one that no hold can fill is cut in two of equal burn."""
    outward = sorted(dredgers, key=lambda dredger: river.distance(dredger.km or 0))
    below = [dredger for dredger in outward if (dredger.km or 0) < river.base_km]
    beats = [side for side in (below, [dredger for dredger in outward if dredger not in below]) if side]
    holds = [tanker.capacity for tanker in river.tankers]
    while 0 < len(beats) < len(holds) and all(holds):
        largest = max(beats, key=_usual_fill)
        if len(largest) == 1 or any(_usual_fill(largest) <= (hold or 0) for hold in holds):
            break
        burns = list(accumulate(dredger.burn or 0 for dredger in largest))
        cut = min(range(1, len(largest)), key=lambda count: gap(2 * burns[count - 1], burns[-1]))
        beats.remove(largest)
        beats += [largest[:cut], largest[cut:]]
    return beats


def _usual_fill(dredgers: Sequence[Dredger]) -> Exact:
    """The litres that some dredgers burn while the smallest of their tanks lasts."""
    burning = [(dredger.tank or 0, dredger.burn) for dredger in dredgers if dredger.burn]
    hours = min((Fraction(tank, burn) for tank, burn in burning), default=0)
    return hours * sum(burn for _, burn in burning)


def _figures(call: ScheduledCall, tank: Tank) -> tuple[int, float, float, float]:
    """A call's minute, the level that it finds, the litres burnt in a minute, and the litres that it gives."""
    return call.completes, float(tank.level(call.completes)), float(tank.burn) / 60, float(call.litres)
