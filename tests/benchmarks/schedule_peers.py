"""The schedule with the least score, as a mixed-integer programme for HiGHS.

It is exact for one tanker that starts at the base, and dredgers on one side with a constant burn, a plain price an
hour, no calendars and no orders. It has calls out and back, any multiple of 50 L, any departures, loading or not,
reserves, and the search's own allowance for the horizon. Times count from the outset.

Each trip has a slot at each dredger on each passage. An empty slot takes no time and gives nothing, so every tank
meets its slots in one fixed order.
"""

from datetime import timedelta
from fractions import Fraction
from typing import NamedTuple

from ortools.math_opt.python import mathopt

from scenarios.model.fleet import IDLE
from scenarios.model.place import Mark
from scenarios.model.schedule import LITRES_STEP, Schedule, ScheduledCall, ScheduledTrip
from scenarios.timetable.schedule_times import timed_schedule
from solvers.schedule.layout import Layout
from tests.schedule_scores import allowance_for

GAP = 1e-4  # of the score, at which an answer counts as proven


class Answer(NamedTuple):
    """The best schedule found, with the model's score for it, and the score that no schedule can be below."""

    schedule: Schedule | None
    score: float
    bound: float
    proven: bool


class Slot(NamedTuple):
    dredger: int
    direction: str
    is_made: mathopt.Variable
    steps: mathopt.Variable
    completes: mathopt.LinearBase


def highs(outset, until, most_trips, seconds):
    """The best schedule of at most so many trips that HiGHS finds in the time, which does not count its building."""
    model = _Model(outset, until, most_trips)
    limits = mathopt.SolveParameters(time_limit=timedelta(seconds=seconds), relative_gap_tolerance=GAP)
    result = mathopt.solve(model.model, mathopt.SolverType.HIGHS, params=limits)
    bound = result.termination.objective_bounds.dual_bound
    if not result.has_primal_feasible_solution():
        return Answer(None, float("inf"), bound, False)
    proven = result.termination.reason == mathopt.TerminationReason.OPTIMAL
    return Answer(model.schedule(result.variable_values()), result.objective_value(), bound, proven)


def _rate(penalty):
    """The price of a minute, under terms that are no more than that."""
    (term,) = penalty
    assert (term.after, term.until, term.fixed, term.power) == (0, None, 0, 1)
    return float(term.minute_rate)


class _Model:
    def __init__(self, outset, until, most_trips):
        self.model = mathopt.Model()
        self.layout = layout = Layout(outset, until)
        ((self.tanker, state),) = outset.tankers
        (fairway,) = layout.fairways
        assert layout.problem.split == len(layout.dredgers)
        assert not any([fairway.moving, state.place, *(lock.calendar for lock in outset.fleet.river.locks)])
        assert not any(one.calendar or one.daily_burn or its.waiting for one, its in layout.dredgers)
        marks = [Mark(dredger.km) for dredger, _ in layout.dredgers]
        self.out = [0, *(fairway.sail(0, fairway.base, mark) for mark in marks)]
        self.back = [0, *(fairway.sail(0, mark, fairway.base) for mark in marks)]
        self.horizon = until - outset.time
        services = [2 * dredger.service_for(dredger.tank, self.tanker) for dredger, _ in layout.dredgers]
        self.last = self.horizon + 2 * self.out[-1] + self.back[-1] + sum(services) + self.tanker.reload
        self.costs = []
        self.trips = []

        home = 0
        aboard = float(state.aboard)
        sailed_before = 1
        for _ in range(most_trips):
            home, aboard, sailed_before = self._add_trip(home, aboard, sailed_before)
        next_trip = self._at_least(self.horizon, home + self.tanker.reload)
        levels = [self._add_tank(number, next_trip + self.out[number + 1]) for number in range(len(marks))]
        self.costs.append(allowance_for(layout.problem, levels, self._at_least))
        self.model.minimize(mathopt.fast_sum(self.costs))

    def _at_least(self, *expressions):
        """A variable that a cost presses down onto the greatest of some expressions."""
        variable = self.model.add_variable()
        for expression in expressions:
            self._require(variable >= expression)
        return variable

    def _require(self, *constraints):
        for constraint in constraints:
            self.model.add_linear_constraint(constraint)

    def _add_trip(self, free, aboard, sailed_before):
        """A trip that may be sailed, or not. Returns its homecoming, the litres left, and whether it is."""
        model = self.model
        tanker = self.tanker
        size = len(self.layout.dredgers)
        reaches = [*(model.add_binary_variable() for _ in range(size)), 0]
        sails = reaches[0]
        reloads = model.add_binary_variable()
        loads = model.add_variable(lb=0)
        departs = model.add_integer_variable(lb=0, ub=self.last)
        self._require(sails <= sailed_before, reloads <= sails, loads <= tanker.capacity * reloads)
        self._require(departs >= free + tanker.reload * reloads, departs <= free + self.horizon * sails)
        self._require(departs <= self.horizon - 1 + (self.last - self.horizon) * (1 - sails))
        slots = []
        clock = departs
        for number in range(size):
            slots.append(self._slot(number, "out", clock + (self.out[number + 1] - self.out[number]) * reaches[number]))
            clock = slots[-1].completes
            turns_here = reaches[number] - reaches[number + 1]
            self._require(turns_here >= 0, slots[-1].is_made >= turns_here, slots[-1].is_made <= reaches[number])
        for number in reversed(range(size)):
            if number < size - 1:
                slots.append(self._slot(number, "back", clock))
                clock = slots[-1].completes
                self._require(slots[-1].is_made <= reaches[number + 1])
            clock = clock + (self.back[number + 1] - self.back[number]) * reaches[number]
        left = aboard + loads - LITRES_STEP * mathopt.fast_sum(slot.steps for slot in slots)
        self._require(aboard + loads <= tanker.capacity, left >= 0)
        self.costs.append(_rate(dict(tanker.penalties)["running"]) * (clock - departs))
        self.trips.append((departs, reloads, slots))
        return clock, left, sails

    def _slot(self, number, direction, arrives):
        """A call that may be made. Its service is rounded up to the minute, and cannot be drawn out."""
        model = self.model
        most_steps = self.layout.dredgers[number][0].tank // LITRES_STEP
        is_made = model.add_binary_variable()
        steps = model.add_integer_variable(lb=0, ub=most_steps)
        service = model.add_integer_variable(lb=0)
        completes = model.add_variable(lb=0, ub=self.last)
        a_step = Fraction(60 * LITRES_STEP, self.tanker.pump_rate)
        exactly = self.tanker.mooring * is_made + float(a_step) * steps
        self._require(steps >= is_made, steps <= most_steps * is_made, completes == arrives + service)
        self._require(service >= exactly, service <= exactly + (1 - 1 / a_step.denominator) * is_made)
        return Slot(number, direction, is_made, steps, completes)

    def _add_tank(self, number, next_call):
        """A tank through its slots, and on to the first call past the horizon. Returns its level at the horizon.

        `covers` is the litres that the dredger will have burnt since the outset, had it never stopped, when it is dry.
        """
        model = self.model
        dredger, state = self.layout.dredgers[number]
        burn = dredger.burn / 60
        a_litre_dry = _rate(dredger.penalties[IDLE]) / burn
        most_dry = burn * self.last
        covers = float(state.tank.level(self.layout.outset.time))
        since = 0
        for slot in (slot for _, _, slots in self.trips for slot in slots if slot.dredger == number):
            self._add_time_low(number, covers, since, slot.completes)
            is_dry = model.add_binary_variable()
            unburnt = model.add_variable(lb=0)
            found = covers + unburnt - burn * slot.completes
            self._require(is_dry <= slot.is_made, unburnt <= most_dry * is_dry, found <= dredger.tank * (1 - is_dry))
            self._require(found >= -most_dry * (1 - slot.is_made), found + LITRES_STEP * slot.steps <= dredger.tank)
            self.costs.append(a_litre_dry * unburnt)
            covers = covers + unburnt + LITRES_STEP * slot.steps
            since = slot.completes
        self._add_time_low(number, covers, since, next_call)
        self.costs.append(a_litre_dry * self._at_least(0, burn * next_call - covers))
        has_fuel = model.add_binary_variable()
        level = model.add_variable(lb=0)
        self._require(level <= covers - burn * self.horizon + most_dry * (1 - has_fuel))
        self._require(level <= (dredger.tank + most_dry) * has_fuel)
        return level

    def _add_time_low(self, number, covers, start, end):
        """The price of the minutes low between two slots: all of them, or those since the tank fell to its reserve."""
        record = self.layout.problem.dredgers[number]
        falls_low = (covers - float(record["reserve"])) / float(record["rate"])
        most = float(record["reserve"] / record["rate"]) + self.last
        was_low = self.model.add_binary_variable()
        minutes = self._at_least(0, end - falls_low - most * was_low, end - start - self.last * (1 - was_low))
        self.costs.append(float(record["low_price"]) * minutes)

    def schedule(self, values):
        """The schedule of a solution. Only its departures and litres are taken, and a loading fills the hold."""
        outset = self.layout.outset
        aboard = outset.state.tankers[0].aboard
        trips = []
        for departs, reloads, slots in self.trips:
            calls = tuple(
                ScheduledCall(self.layout.dredgers[slot.dredger][0].name, slot.direction, LITRES_STEP * steps, 0, 0)
                for slot in slots
                if (steps := round(values[slot.steps]))
            )
            loads = (self.tanker.capacity - aboard) * round(values[reloads])
            aboard += loads - sum(call.litres for call in calls)
            if calls:
                trips.append(ScheduledTrip(self.tanker.name, loads, outset.time + round(values[departs]), 0, calls))
        return timed_schedule(outset, trips, self.layout.until)
