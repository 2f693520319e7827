"""A scenario of several trips as the solvers see it, and what many of its plans cost at once.

A plan is a row with a code for each dredger: four times its slot, plus its way. A slot is a trip that may be made.
"""

from functools import reduce
from math import lcm

import numpy as np

from scenarios.model.events import Events
from scenarios.model.plan import Plan, trip_along
from scenarios.model.scenario import Scenario
from scenarios.timetable.chart import reach_routes
from scenarios.timetable.minutes import once_a_minute
from scenarios.timetable.reload import loaded_for
from scenarios.timetable.route import ABSENT, BACK, OUT, SPLIT
from scenarios.timetable.times import ways_of
from scenarios.timetable.trips import many_trips
from scenarios.timetable.windows import latest_of_shift
from solvers.arrays import Bools, Choices, Ints
from solvers.evaluation.tariff import Curve, running_tariff, shift_tariff

SLOT_SHIFT, WAY_BITS = 2, 3
_ROWS = 2**12


class ShiftProblem:
    def __init__(self, scenario: Scenario, events: Events = ()) -> None:
        self.scenario, self.size, self.slots = scenario, scenario.size, scenario.slots
        self.routes = reach_routes(scenario, events)
        self.horizon, *horizons = latest_of_shift(scenario, events)
        self.has_dry_clock = any(route.has_dry_clock for route in self.routes.values())
        self.waits = any(route.waits for route in self.routes.values())
        self.called = np.array([not dredger.left_out for dredger in scenario.dredgers])
        self.tariff = shift_tariff(scenario, self.horizon, self.has_dry_clock)
        running = {tanker: running_tariff(route, self.horizon) for (tanker, _), route in self.routes.items()}
        self.running: dict[int, Curve] = {tanker: tariff.curves[0] for tanker, tariff in running.items() if tariff}
        worsts = [self.tariff.worst, *(tariff.worst for tariff in running.values() if tariff)]
        self.worst = sum(worst[0] for worst in worsts), sum(worst[1] for worst in worsts)
        self.split_tie = sum(horizons) + 1  # so that fewer splits win over any sum of completion times
        self.trip_tie = self.split_tie * (self.size + 1)  # and fewer trips over any splits
        self.litres, self.capacities = _whole_litres(scenario)
        self._may_split = np.array([number in scenario.splittable for number in range(1, self.size + 1)])
        self._forced = np.array(
            [{"out": OUT, "back": BACK, None: ABSENT}[d.serve] for d in scenario.dredgers], np.uint8
        )
        self.sides = [np.array(side) - 1 for side in scenario.sides]
        self._only_on = [np.setdiff1d(one, other) for one, other in zip(self.sides, self.sides[::-1], strict=True)]

    @property
    def steps(self) -> int:
        """The waypoints that one evaluation walks."""
        return 2 * len(self.slots) * self.size

    def members(self, choices: Choices, slot: int) -> Bools:
        """[dredger, plan]"""
        slots = np.ascontiguousarray(choices.T) >> SLOT_SHIFT
        members: Bools = (slots == slot) & self.called[:, None]
        return members

    def load(self, members: Bools) -> Ints:
        """The litres of each trip."""
        litres: Ints = np.einsum("d,dp->p", self.litres, members)
        return litres

    def side_of(self, members: Bools) -> Ints:
        """The side that each trip goes to."""
        on_the_second: Bools = members[self._only_on[-1]].any(axis=0)
        return on_the_second.astype(np.intp)

    def fits(self, choices: Choices) -> Bools:
        """Whether each trip keeps to one side, and to its tanker's capacity."""
        fits = np.ones(len(choices), bool)
        choices = np.asfortranarray(choices)
        for slot, capacity in enumerate(self.capacities):
            members = self.members(choices, slot)
            fits &= (self.load(members) <= capacity).astype(bool)
            fits &= ~(members[self._only_on[0]].any(axis=0) & members[self._only_on[-1]].any(axis=0))
        return fits

    def tidied(self, choices: Choices) -> Choices:
        """Plans that fit, with each way made lawful: the farthest of a trip out, and `serve` obeyed by the others."""
        choices = np.asfortranarray(choices)
        ways, forced = choices & WAY_BITS, self._forced != ABSENT
        ways -= ((ways == SPLIT) & ~self._may_split) * np.uint8(SPLIT - OUT)
        ways[:, forced] = self._forced[forced]
        for slot in range(len(self.slots)):
            members = self.members(choices, slot)
            sides = self.side_of(members)
            for side, dredgers in enumerate(self.sides):
                turns = (members[dredgers] * np.arange(1, len(dredgers) + 1, dtype=np.int16)[:, None]).max(axis=0)
                plans = np.flatnonzero((sides == side) & (turns > 0))
                ways[plans, dredgers[turns[plans] - 1]] = OUT
        tidied: Choices = (choices >> SLOT_SHIFT << SLOT_SHIFT | ways) * self.called
        return tidied

    def rank(self, choices: Choices) -> Ints:
        """[(first, second, tie), plan] for tidied plans. The tie counts trips, then splits, then completions."""
        if len(choices) > _ROWS:
            return np.hstack([self.rank(choices[at : at + _ROWS]) for at in range(0, len(choices), _ROWS)])
        choices = np.asfortranarray(choices)  # each dredger's codes side by side
        completes = np.zeros((self.size, len(choices)), np.int64)
        dry_clock = completes
        if self.has_dry_clock:
            dry_clock = np.zeros_like(completes)
        values, trips = np.zeros((2, len(choices)), np.int64), np.zeros(len(choices), np.int64)
        for tanker in dict.fromkeys(self.slots):
            home, made = self._sail(tanker, choices, completes, dry_clock)
            trips += made
            if tanker in self.running:
                values += self.running[tanker].at(home) * (made > 0)
        ways = choices & WAY_BITS
        splits = (ways == SPLIT).sum(axis=1)
        ties = trips * self.trip_tie + splits * self.split_tie + completes.sum(axis=0)
        return np.vstack([values + self._penalties(completes, dry_clock), ties])

    def _sail(self, tanker: int, choices: Choices, completes: Ints, dry_clock: Ints) -> tuple[Ints, Ints]:
        """When the tanker is finally home under each plan, and how many trips it has made."""
        figures, ways = self.scenario.river.tankers[tanker - 1], np.ascontiguousarray(choices.T & WAY_BITS)
        clock, made = np.full(len(choices), int(figures.ready)), np.zeros(len(choices), np.int64)
        slots = [slot for slot, own in enumerate(self.slots) if own == tanker]
        aboard = np.full(len(choices), self.capacities[slots[0]], self.litres.dtype)
        for slot in slots:
            members = self.members(choices, slot)
            reloading, aboard = self.loaded(slot, aboard, self.load(members))
            clock, sides = clock + reloading, self.side_of(members)
            for side, dredgers in enumerate(self.sides):
                own = members[dredgers] & (sides == side)
                if own.any():
                    own_ways = ways[dredgers] | ~own * np.uint8(ABSENT)
                    route = self.routes[tanker, side]
                    clock = many_trips(route, own_ways, clock, completes, dry_clock, self.scenario.sides[side])
            made += members.any(axis=0)
        return clock, made

    def loaded(self, slot: int, aboard: Ints, litres: Ints) -> tuple[Ints, Ints]:
        """The minutes of reloading before a trip that needs these litres, and what is left aboard after it."""
        reloads, leaves_with = loaded_for(litres, aboard, self.capacities[slot])
        minutes = self.scenario.river.tankers[self.slots[slot] - 1].reload
        return reloads * minutes, leaves_with - litres

    def _penalties(self, completes: Ints, dry_clock: Ints) -> Ints:
        curves = zip(self.tariff.curves, completes, dry_clock, strict=True)
        if self.has_dry_clock:
            each = (curve.at(minutes, dry_minutes) for curve, minutes, dry_minutes in curves)
        else:
            each = (once_a_minute(curve.at, minutes) for curve, minutes, _ in curves)
        penalties: Ints = reduce(np.add, each)
        return penalties


def _whole_litres(scenario: Scenario) -> tuple[Ints, Ints]:
    """The orders and each slot's capacity, in parts of a litre that make them whole."""
    orders = [dredger.order or 0 for dredger in scenario.dredgers]
    parts, everything = lcm(*(order.denominator for order in orders)), sum(orders)
    rooms = [min(scenario.river.tankers[tanker - 1].capacity or everything, everything) for tanker in scenario.slots]
    dtype = np.int64 if everything * parts < 2**62 else object
    return np.array([int(o * parts) for o in orders], dtype), np.array([int(room * parts) for room in rooms], dtype)


def codes_of(plan: Plan, scenario: Scenario) -> Choices:
    codes = np.array(ways_of(plan, scenario.size), np.uint8)
    for index, trip in enumerate(plan.trips):
        slot = scenario.slots.index(trip.tanker) + sum(other.tanker == trip.tanker for other in plan.trips[:index])
        codes[np.array(sorted(trip.members)) - 1] |= slot << SLOT_SHIFT
    return codes


def plan_of_codes(codes: Choices, scenario: Scenario) -> Plan:
    called = [(number, code) for number, code in enumerate(codes.tolist(), 1) if number not in scenario.left_out]
    back, split = ({number for number, code in called if code & WAY_BITS == way} for way in (BACK, SPLIT))
    trips = []
    for slot, tanker in enumerate(scenario.slots):
        if members := {number for number, code in called if code >> SLOT_SHIFT == slot}:
            trips.append(trip_along(scenario, tanker, members, back, split))
    return Plan(tuple(trips))
