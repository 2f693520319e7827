"""What a past leaves: the times and penalties of the rest of a plan, and the front of all such plans."""

from dataclasses import replace

import numpy as np

from scenarios.model.past import Past
from scenarios.model.plan import Homecoming, Plan, TimedPlan, from_position, trip_along
from scenarios.model.position import Position, leaving_for
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.timetable.ahead import Ahead, trips_ahead, walks_ahead
from scenarios.timetable.route import BACK, SPLIT
from scenarios.timetable.times import ways_of
from solvers.analysis.replan import front_of_rest
from solvers.analysis.slack import Slack, slacks_along
from solvers.control import NO_HOOKS, Hooks, RunControl, Stopped
from solvers.evaluation.shift import codes_of
from solvers.evaluation.timed_plans import timed_walks
from solvers.methods import Tuning
from solvers.pareto.archive import Archive
from solvers.pareto.front import Front, Reason
from solvers.shift.rest import latest_problems, solve_rest
from solvers.solve import check_method_name, check_summable


class Rest:
    """Values are those of the dredgers still waiting, and of the tankers. Every plan here agrees with the past."""

    def __init__(self, past: Past) -> None:
        self.past = past
        self._ahead: Ahead = trips_ahead(past)

    def timed(self, plan: Plan) -> TimedPlan:
        """Its stops are those still to come."""
        scenario, offset = self.past.scenario, self._ahead.offset
        timed = timed_walks(scenario, plan, walks_ahead(self._ahead, plan, scenario.size), events=self.past.events)
        stops = tuple(
            replace(stop, arrives=stop.arrives - offset, starts=stop.starts - offset, completes=stop.completes - offset)
            for stop in timed.stops
        )
        homes = [
            home if home.returns_at is None else home._replace(returns_at=home.returns_at - offset)
            for home in timed.tankers
        ]
        for number, home in self._at_home().items():
            homes[number - 1] = home
        return replace(
            timed,
            stops=stops,
            values=scenario.added([timed.values, *(home.penalties for home in self._at_home().values())]),
            returns_at=max(home.returns_at for home in homes if home.returns_at is not None),
            tankers=tuple(homes),
        )

    @property
    def position(self) -> Position | None:
        """Where the scenario has one trip. Before departure, its first leg is all ahead."""
        scenario, tanker = self.past.scenario, self.past.tankers[0]
        if scenario.several_trips or self.past.is_over:
            return None
        return tanker.position or leaving_for(scenario, 1, "out", tanker.time)

    def as_on_the_front(self, plan: Plan) -> Plan:
        return from_position(self.past.scenario, plan, self.position) if self.position else plan

    def _at_home(self) -> dict[int, Homecoming]:
        """The tankers that have made all their trips."""
        scenario = self.past.scenario
        return {
            one.tanker: Homecoming(
                one.time, scenario.amounts(scenario.reach(one.tanker, 0).scenario.running_price(one.time))
            )
            for one in self.past.tankers
            if self.past.is_home(one.tanker)
        }

    def slacks(self, plan: Plan) -> list[Slack]:
        return slacks_along(walks_ahead(self._ahead, plan, self.past.scenario.size))

    @property
    def choices(self) -> frozenset[int]:
        """The dredgers whose way is still open."""
        return frozenset(
            number
            for trip in self._ahead.trips
            for number, ways in zip(trip.numbers, trip.route.ways, strict=True)
            if len(ways) > 1
        )

    def continued(self, chosen: Plan) -> Plan:
        """The plan in force, with the ways that another gives to the dredgers ahead. A `serve` binds them."""
        scenario = self.past.scenario
        ways, wanted = ways_of(self.past.plan, scenario.size), ways_of(chosen, scenario.size)
        for number in self.choices:
            ways[number - 1] = wanted[number - 1]
        back, split = ({n for n, way in enumerate(ways, 1) if way == kind} for kind in (BACK, SPLIT))
        return Plan(tuple(trip_along(scenario, t.tanker, t.members, back, split) for t in self.past.plan.trips))

    def in_order(self) -> Plan:
        """Everyone ahead on the way out, where that is allowed."""
        scenario = self.past.scenario
        return self.continued(Plan(tuple(trip_along(scenario, t.tanker, t.members) for t in self.past.plan.trips)))

    def front(
        self, method: str = "exact", *, seed: int = 0, tuning: Tuning | None = None, hooks: Hooks = NO_HOOKS
    ) -> Front:
        """For one trip, a point's `outbound` has every dredger that is finished, as from any position."""
        past = self.past
        if not self._ahead.trips:
            raise InputError(tr("the trip is over, so nothing is left to plan; `fuelrun next` prepares the next one"))
        if past.scenario.several_trips:
            return self._front_of_shift(method, hooks)
        front = front_of_rest(self._ahead.trips[0].route, past.events, method, seed=seed, tuning=tuning, hooks=hooks)
        return replace(front, scenario=past.scenario)

    def _front_of_shift(self, method: str, hooks: Hooks) -> Front:
        check_method_name(method)
        if method != "exact":
            raise InputError(tr("only the method exact replans several trips"))
        scenario, events = self.past.scenario, self.past.events
        problems = list(latest_problems(self._ahead.trips))
        for problem in problems:
            check_summable(problem)
        archive = Archive(scenario)
        control = RunControl(hooks, lambda: replace(archive.front(method), events=events))
        codes = codes_of(self.past.plan, scenario)
        # With the least possible tie, carrying on is kept against any plan that only equals it.
        archive.add(np.array([[*scenario.units(self.timed(self.past.plan).values), 0]]).T, codes[None])
        settled = scenario.units(scenario.added(home.penalties for home in self._at_home().values()))
        reason: Reason | None = None
        try:
            solve_rest(self._ahead.trips, problems, codes, settled, archive, control)
        except Stopped as stop:
            reason = stop.reason
        except MemoryError:
            reason = "memory limit"
        front = archive.front(method)
        return replace(front, complete=not reason, reason=reason, seconds=control.seconds, events=events)
