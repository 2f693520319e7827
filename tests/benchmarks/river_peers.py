"""A river with calendars and advances, put to CP-SAT. For linear terms with whole rates, as the stored rivers have."""

import numpy as np
from ortools.sat.python import cp_model

from scenarios.timetable.chart import route_of
from scenarios.timetable.route import BACK, OUT, SPLIT
from scenarios.timetable.times import advance_lasts
from scenarios.timetable.windows import latest_times
from tests.benchmarks.peers import epsilon_front


class RiverModel:
    """No penalty falls with time, so each time needs only its lower bounds."""

    def __init__(self, scenario):
        self.route, self.model = route_of(scenario), cp_model.CpModel()
        self.horizon = latest_times(self.route)[0]
        self.totals = [0, 0]
        self.ways = [{way: self.model.new_bool_var("") for way in ways} for ways in self.route.ways]
        for ways in self.ways:
            self.model.add_exactly_one(ways.values())
        clock, self.advances = self.route.start, {}
        for waypoint in self.route.waypoints:
            clock = self.sail(clock, waypoint)
            if waypoint.dredger and waypoint.dredger not in self.route.skipped:
                clock = self.call(clock, waypoint)

    def minute(self, opening=None):
        """A variable for a time; with an opening, for one of its open minutes."""
        spans = [[first, last - 1] for first, last in self.periods(opening)] if opening else [[0, self.horizon]]
        return self.model.new_int_var_from_domain(cp_model.Domain.from_intervals(spans), "")

    def periods(self, opening):
        minutes = np.arange(self.horizon + 1441)
        is_open = np.concatenate([[False], opening.next_open(minutes) == minutes, [False]])
        return np.flatnonzero(np.diff(is_open)).reshape(-1, 2).tolist()

    def moved(self, clock, minutes):
        if not self.route.moving or not minutes:
            return clock + minutes
        (leaves, begun), (arrives, ended) = self.counted(0), self.counted(1)
        self.model.add(leaves >= clock)
        self.model.add(ended >= begun + minutes)
        return arrives

    def counted(self, shift):
        """A time at the start (shift 0) or the end (1) of a minute of moving, and the minutes of moving before it."""
        time, periods = self.model.new_int_var(0, self.horizon + 1441, ""), self.periods(self.route.moving)
        within = [self.model.new_bool_var("") for _ in periods]
        self.model.add_exactly_one(within)
        lost, moved = 0, 0
        for flag, (first, last) in zip(within, periods, strict=True):
            self.model.add_linear_constraint(time, first + shift, last - 1 + shift).only_enforce_if(flag)
            lost, moved = lost + flag * (first - moved), moved + last - first
        return time, time - lost

    def sail(self, clock, waypoint):
        sailed = 0
        for offset, lock in waypoint.locks:
            enters = self.minute(lock)
            self.model.add(enters >= self.moved(clock, offset - sailed))
            clock, sailed = enters, offset
        return self.moved(clock, waypoint.sailing - sailed)

    def call(self, arrives, waypoint):
        number, outward = waypoint.dredger, waypoint.heading == "out"
        ways, leaves, starts = self.ways[number - 1], self.minute(), self.minute(waypoint.berth)
        self.model.add(leaves >= arrives)
        self.model.add(starts >= arrives)
        for way, service in ((OUT if outward else BACK, waypoint.service), (SPLIT, waypoint.split_service)):
            if way not in ways:
                continue
            self.model.add(leaves >= starts + service).only_enforce_if(ways[way])
            begins = self.route.pumping_begins
            counts = starts + (service if begins is None else min(begins, service))
            if way == SPLIT and outward:
                self.advances[number] = counts
            else:
                dry_clock = self.dry_clock(number, counts) if way == SPLIT else counts
                self.price(number, ways[way], starts + service, dry_clock)
        return leaves

    def dry_clock(self, number, rest_counts):
        advance, clock, in_time = self.advances[number], self.minute(), self.model.new_bool_var("")
        dry = self.route.scenario.dredger(number).dry
        self.model.add(advance <= dry).only_enforce_if(in_time)
        self.model.add(clock >= advance)
        for flag, counts in ((in_time, dry), (~in_time, dry + 1)):
            self.model.add(clock >= rest_counts - int(advance_lasts(self.route, number, counts))).only_enforce_if(flag)
        return clock

    def price(self, number, chosen, completes, dry_clock):
        for criterion, [term] in enumerate(self.route.scenario.dredger(number).penalties[:2]):
            over, late = self.minute(), self.model.new_bool_var("")
            self.model.add(over >= (dry_clock if term.dry else completes) - term.after).only_enforce_if(chosen)
            self.model.add(over == 0).only_enforce_if(~late)
            cost = self.model.new_int_var(0, term.rate * self.horizon, "")
            self.model.add(60 * cost >= (term.rate if term.hourly else 60 * term.rate) * over - 29)  # half up
            self.totals[criterion] += cost + term.fixed * late


def cp_sat(scenario, seconds):
    river = RiverModel(scenario)
    worst = sum(scenario.price(number, river.horizon)[1] for number in range(1, scenario.size + 1))
    return epsilon_front(river.model, river.totals, worst, seconds)
