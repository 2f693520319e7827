"""A scenario of several trips as the solvers see it, and what many of its plans cost at once.

A plan is a row with a code for each dredger: four times its slot, plus its way. A slot is a trip that may be made.
"""

from collections.abc import Callable
from functools import reduce

import numpy as np

from scenarios.model.events import Events
from scenarios.model.penalty import Penalty
from scenarios.model.plan import Plan, trip_along
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from scenarios.timetable.chart import reach_routes
from scenarios.timetable.minutes import once_a_minute
from scenarios.timetable.reload import loaded_for
from scenarios.timetable.route import ABSENT, BACK, OUT, SPLIT, Route
from scenarios.timetable.times import ways_of
from scenarios.timetable.trips import many_trips
from scenarios.timetable.windows import latest_of_shift
from solvers.arrays import Bools, Choices, Ints
from solvers.evaluation.rest_of_shift import RestOfShift
from solvers.evaluation.tariff import Curve, Tariff, running_tariff

SLOT_SHIFT = 2
WAY_BITS = 3
ROWS = 2**12  # plans in one walk
_WORK_A_STEP = 21_000
_STEPS_A_DREDGER = 9  # beside the waypoints: for making, tidying and pricing the plans
_WAY_OF_SERVE = {"out": OUT, "back": BACK, None: ABSENT}


class ShiftProblem:
    """A shift from its start, or from a `state` that has come of sailing `plan`.

    Values sum the penalties of the tankers, and of the dredgers that are still waiting.

    Attributes:
        rest: The trips that are left, and what each may take.
        routes: By tanker and side, the route from the base to everyone there.
        called: For each dredger, whether it is still waiting.
        settled: The codes that every plan gives to the dredgers that are finished, and 0 for the others.
        unsettled: The indexes of those others.
        running: By tanker, its own penalties, if it has any.
        worst: No plan costs more.
    """

    def __init__(
        self, scenario: Scenario, events: Events = (), state: FleetState | None = None, plan: Plan | None = None
    ) -> None:
        state = state or scenario.first_state
        self.scenario = scenario
        self.size = scenario.size
        self.slots = scenario.slots
        self.sides = [np.array(side) - 1 for side in scenario.sides]
        self.rest = RestOfShift(scenario, events, state, plan)
        self.litres = self.rest.litres
        self.capacities = self.rest.capacities
        self.routes = reach_routes(scenario, events, state)
        self.has_dry_clock = any(route.has_dry_clock for route in self.routes.values())
        self.waits = any(route.waits for route in self.routes.values())

        self.called = np.array([dredger.waiting for dredger in state.dredgers])
        finished = ~self.called & [not dredger.left_out for dredger in scenario.dredgers]
        self.unsettled = np.flatnonzero(~finished)
        self.settled: Choices = np.zeros(self.size, np.uint8)
        if plan:
            self.settled[finished] = codes_of(plan, scenario)[finished]

        self._only_on = [np.setdiff1d(one, other) for one, other in zip(self.sides, self.sides[::-1], strict=True)]
        self._barred = [np.flatnonzero(~allowed & self.called) for allowed in self.rest.allowed]
        self._note_ways(state)
        self._note_prices(events, state)

    def _note_ways(self, state: FleetState) -> None:
        """Which dredgers may be split, and which have one way only."""
        self._may_split = np.zeros(self.size, bool)
        for (_, side), route in self.routes.items():
            self._may_split[self.sides[side]] = [demand.split is not None for demand in route.demands]
        self._forced = np.array([_WAY_OF_SERVE[dredger.serve] for dredger in self.scenario.dredgers], np.uint8)
        self._forced[[dredger.advanced is not None for dredger in state.dredgers]] = SPLIT

    def _note_prices(self, events: Events, state: FleetState) -> None:
        """The penalties of the dredgers and the tankers, and the weights of the tie rule."""
        scenario = self.scenario
        horizon, *horizons = latest_of_shift(scenario, events, self.rest.at_the_latest())
        payers: list[tuple[Penalty, ...]] = [((),) * len(scenario.criteria)] * self.size
        self.running: dict[int, Curve] = {}
        worsts = {}
        for (tanker, side), route in self.routes.items():
            for index, demand in zip(self.sides[side].tolist(), route.demands, strict=True):
                if self.called[index]:
                    payers[index] = demand.penalties
            if tariff := running_tariff(route, horizon):
                self.running[tanker] = tariff.curves[0]
                worsts[tanker] = tariff.worst
        self.tariff = Tariff(scenario, payers, [horizon] * self.size, self.has_dry_clock, state.earliest)
        first, second = zip(self.tariff.worst, *worsts.values(), strict=True)
        self.worst = (sum(first), sum(second))
        self._last_homes = {number: one.time for number, one in enumerate(state.tankers, 1) if one.trips_done}
        # Fewer splits win over any sum of completion times, and fewer trips over any splits.
        self.split_tie = sum(horizons) - self.size * state.earliest + 1
        self.trip_tie = self.split_tie * (self.size + 1)

    @property
    def batch_work(self) -> int:
        """The work of making and ranking a few thousand plans, in the units of `RunControl.work`."""
        steps = 2 * len(self.rest.open_slots) * self.size
        if self.waits or self.has_dry_clock:
            steps *= 4
        return _WORK_A_STEP * (steps + _STEPS_A_DREDGER * self.size)

    def route(self, slot: int, side: int) -> Route:
        """The route of a slot's trip to everyone whom it can reach on a side."""
        if begun := self.rest.under_way.get(slot):
            return begun.route
        return self.routes[self.slots[slot], side]

    def resting_cost(self, tanker: int) -> Ints:
        """A tanker's own penalties [criterion, 1] if it makes no further trip."""
        if tanker in self.running and tanker in self._last_homes:
            return self.running[tanker].at(np.array([self._last_homes[tanker]]))
        return np.zeros((2, 1), np.int64)

    def members(self, choices: Choices, slot: int) -> Bools:
        """The waiting dredgers [dredger, plan] of a slot's trip."""
        slots = np.ascontiguousarray(choices.T) >> SLOT_SHIFT
        members: Bools = (slots == slot) & self.called[:, None]
        return members

    def load(self, members: Bools) -> Ints:
        """The litres of each trip."""
        litres: Ints = np.einsum("d,dp->p", self.litres, members)
        return litres

    def is_made(self, slot: int, members: Bools) -> Bools:
        """Whether each plan makes a slot's trip. One that is under way must come home, even with nobody to serve."""
        return np.logical_or(members.any(axis=0), slot in self.rest.under_way)

    def side_of(self, slot: int, members: Bools) -> Ints:
        """The side that a slot's trip goes to in each plan."""
        if begun := self.rest.under_way.get(slot):
            return np.full(members.shape[1], begun.side)
        on_the_second: Bools = members[self._only_on[-1]].any(axis=0)
        return on_the_second.astype(np.intp)

    def fits(self, choices: Choices) -> Bools:
        """Whether each trip keeps to one side, to the fuel that it can have, and to the dredgers that it may take."""
        fits = np.ones(len(choices), bool)
        choices = np.asfortranarray(choices)
        for slot, capacity in enumerate(self.capacities):
            members = self.members(choices, slot)
            fits &= (self.load(members) <= capacity).astype(bool)
            fits &= ~(members[self._only_on[0]].any(axis=0) & members[self._only_on[-1]].any(axis=0))
            if len(self._barred[slot]):
                fits &= ~members[self._barred[slot]].any(axis=0)
            begun = self.rest.under_way.get(slot)
            if begun and begun.must_go_on:
                fits &= members[self.sides[begun.side][begun.route.behind :]].any(axis=0)
        return fits

    def tidied(self, choices: Choices) -> Choices:
        """Plans that fit, with each way made lawful: the farthest of a trip out, and `serve` obeyed by the others."""
        choices = np.asfortranarray(choices)
        ways = choices & WAY_BITS
        ways -= ((ways == SPLIT) & ~self._may_split) * np.uint8(SPLIT - OUT)
        forced = self._forced != ABSENT
        ways[:, forced] = self._forced[forced]
        for slot in self.rest.open_slots:
            self._tidy_trip(slot, self.members(choices, slot), ways)
        tidied: Choices = (choices >> SLOT_SHIFT << SLOT_SHIFT | ways) * self.called | self.settled
        return tidied

    def _tidy_trip(self, slot: int, members: Bools, ways: Choices) -> None:
        """In `ways` [plan, dredger], serve a trip's farthest at the turn, and those behind it on the way back."""
        behind = 0
        if begun := self.rest.under_way.get(slot):
            behind = begun.route.behind
            for index in self.sides[begun.side][:behind].tolist():
                if self._forced[index] != SPLIT:
                    ways[members[index], index] = BACK
        sides = self.side_of(slot, members)
        for side, dredgers in enumerate(self.sides):
            places = np.arange(1, len(dredgers) + 1, dtype=np.int16)
            turns = (members[dredgers] * places[:, None]).max(axis=0)
            plans = np.flatnonzero((sides == side) & (turns > behind))
            ways[plans, dredgers[turns[plans] - 1]] = OUT

    def evaluate(self, choices: Choices) -> Ints:
        """Values [criterion, plan] for tidied plans."""
        return self.rank(choices)[:2]

    def rank(self, choices: Choices, poll: Callable[[], None] = lambda: None) -> Ints:
        """[(first, second, tie), plan] for tidied plans. The tie counts trips, then splits, then completions.

        `poll` is called after each trip, and may raise to end the work.
        """
        if len(choices) > ROWS:
            return np.hstack([self.rank(choices[at : at + ROWS], poll) for at in range(0, len(choices), ROWS)])
        choices = np.asfortranarray(choices)  # each dredger's codes side by side
        completes = np.zeros((self.size, len(choices)), np.int64)
        dry_clock = completes
        if self.has_dry_clock:
            dry_clock = np.zeros_like(completes)
        values = np.zeros((2, len(choices)), np.int64)
        trips = np.zeros(len(choices), np.int64)
        for tanker in dict.fromkeys(self.slots):
            home, made = self._sail(tanker, choices, completes, dry_clock, poll)
            trips += made
            if tanker in self.running:
                values += np.where(made > 0, self.running[tanker].at(home), self.resting_cost(tanker))
        splits = (choices & WAY_BITS == SPLIT).sum(axis=1) - (self.settled & WAY_BITS == SPLIT).sum()
        ties = trips * self.trip_tie + splits * self.split_tie + completes.sum(axis=0)
        return np.vstack([values + self._penalties(completes, dry_clock), ties])

    def _sail(
        self, tanker: int, choices: Choices, completes: Ints, dry_clock: Ints, poll: Callable[[], None]
    ) -> tuple[Ints, Ints]:
        """When the tanker is finally home under each plan, and how many more trips it has made by then."""
        rest = self.rest
        ways = np.ascontiguousarray(choices.T & WAY_BITS)
        clock = np.full(len(choices), rest.ready[tanker])
        made = np.zeros(len(choices), np.int64)
        aboard = np.full(len(choices), rest.aboard[tanker], self.litres.dtype)
        for slot in rest.open_slots:
            if self.slots[slot] != tanker:
                continue
            members = self.members(choices, slot)
            is_made = self.is_made(slot, members)
            reloading, aboard = self.loaded(slot, aboard, self.load(members))
            clock = clock + reloading
            if tanker in rest.departures:
                clock = np.where(is_made, np.maximum(clock, rest.departures[tanker][made]), clock)
            sides = self.side_of(slot, members)
            for side, dredgers in enumerate(self.sides):
                goes_there = sides == side
                if (is_made & goes_there).any():
                    own_ways = ways[dredgers] | ~(members[dredgers] & goes_there) * np.uint8(ABSENT)
                    route = self.route(slot, side)
                    clock = many_trips(route, own_ways, clock, completes, dry_clock, self.scenario.sides[side])
                    poll()
            made += is_made
        return clock, made

    def loaded(self, slot: int, aboard: Ints, litres: Ints) -> tuple[Ints, Ints]:
        """The minutes of reloading before a trip that needs these litres, and what is left aboard after it."""
        if slot in self.rest.under_way:
            return np.zeros(len(litres), np.int64), np.maximum(aboard - litres, 0)
        tanker = self.scenario.river.tankers[self.slots[slot] - 1]
        if tanker.capacity is None:
            return np.zeros(len(litres), np.int64), aboard
        reloads, leaves_with = loaded_for(litres, aboard, self.capacities[slot])
        return reloads * tanker.reload, leaves_with - litres

    def _penalties(self, completes: Ints, dry_clock: Ints) -> Ints:
        """The dredgers' penalties [criterion, plan], from their times [dredger, plan]."""
        curves = zip(self.tariff.curves, completes, dry_clock, strict=True)
        if self.has_dry_clock:
            each = (curve.at(minutes, dry_minutes) for curve, minutes, dry_minutes in curves)
        else:
            each = (once_a_minute(curve.at, minutes) for curve, minutes, _ in curves)
        penalties: Ints = reduce(np.add, each)
        return penalties


def codes_of(plan: Plan, scenario: Scenario) -> Choices:
    """A plan as a row of codes. Each tanker's trips take its first slots."""
    codes = np.array(ways_of(plan, scenario.size), np.uint8)
    for tanker in plan.sailing_tankers:
        for slot, trip in enumerate(plan.trips_of(tanker), scenario.slots.index(tanker)):
            if slot:
                codes[np.array(sorted(trip.members)) - 1] |= slot << SLOT_SHIFT
    return codes


def plan_of_codes(codes: Choices, scenario: Scenario) -> Plan:
    """The plan that a row of codes stands for."""
    called = [(number, code) for number, code in enumerate(codes.tolist(), 1) if number not in scenario.left_out]
    back = {number for number, code in called if code & WAY_BITS == BACK}
    split = {number for number, code in called if code & WAY_BITS == SPLIT}
    trips = []
    for slot, tanker in enumerate(scenario.slots):
        if members := {number for number, code in called if code >> SLOT_SHIFT == slot}:
            trips.append(trip_along(scenario, tanker, members, back, split))
    return Plan(tuple(trips))
