"""The one replanner: the front of what a state leaves, set against carrying on with the plan in force."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from fuelrun.planning.loads import Load
from fuelrun.planning.sailing import Sailing, paid_before, sail_plan
from fuelrun.planning.short_load import Cut, given_back, shared_out, with_more_litres, without_dropped
from fuelrun.planning.typed_position import read_position
from scenarios.formats.strategy import read_strategy
from scenarios.model.events import Events
from scenarios.model.journal import Journal
from scenarios.model.names import Named, Warn, check_remaining, silently
from scenarios.model.plan import Plan, TimedPlan, from_position
from scenarios.model.position import Position, position_of, state_at
from scenarios.model.scenario import Direction, Scenario, Values
from scenarios.model.state import FleetState
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact
from scenarios.timetable.redivision import Move, moves_between, redivided, state_under
from scenarios.timetable.trips import continued
from solvers.analysis.worth import baseline
from solvers.control import NO_HOOKS, Hooks
from solvers.evaluation.timed_plans import timed_plan
from solvers.methods import Tuning
from solvers.pareto import pick
from solvers.pareto.front import Front, Point, plus


@dataclass(frozen=True)
class AdoptedVoyage:
    """A new plan taken up in mid-trip.

    Attributes:
        whole: The voyage that was being sailed, with its past, under the new plan. Without one, it is `rest`.
        rest: The new plan from the state on, checked against the values that the solver gave it.
    """

    whole: Sailing
    rest: Sailing


@dataclass(frozen=True)
class Replanning:
    """The choices that a state leaves.

    Attributes:
        state: Where each tanker is, and what each dredger has had.
        events: The delays, slow services and halts that are known.
        front: That of the dredgers still waiting, and of the tankers.
        plan: The one in force, where there is one, with any `cuts` made.
        paid: The penalties of the dredgers that are finished, where they are known.
        journal: The one that the state was worked out from, if any.
        may_move: Whether the plans of `front` may move dredgers to other trips.
        redivided: The same with the dredgers divided afresh, where that has been looked into and would pay more.
        shortfalls: The loads that are too small for the plan in force.
        cuts: What is given up for that: each `dredger`, what it was `owed`, and what it `gets`. A plan that moves
            dredgers may have some of it `regained`.
        time: The minute of the state.
        position: The state as a position, where the scenario has one trip.
        whole_front: The points of `front` in the same order, with `paid` added.
        better: The index of the point to take in place of carrying on, or None if no new plan would pay.
    """

    state: FleetState = field(repr=False)
    events: Events
    front: Front = field(repr=False)
    plan: Plan | None = field(default=None, repr=False)
    paid: Values | None = None
    journal: Journal | None = field(default=None, repr=False)
    may_move: bool = False
    redivided: "Replanning | None" = field(default=None, repr=False)
    shortfalls: tuple[Load, ...] = ()
    cuts: tuple[Cut, ...] = ()

    @property
    def scenario(self) -> Scenario:
        return self.front.scenario

    @property
    def time(self) -> int:
        return self.state.time

    @cached_property
    def position(self) -> Position | None:
        return position_of(self.scenario, self.state)

    @cached_property
    def whole_front(self) -> Front:
        if self.paid is None:
            return self.front
        return plus(self.front, self.paid)

    def whole_trip(self, values: Values) -> Values | None:
        """Values for what is left with `paid` added, or None if that is not known."""
        if self.paid is None:
            return None
        return self.scenario.added([self.paid, values])

    @cached_property
    def carry_on(self) -> Point | None:
        """The plan in force, with its values for what is left."""
        if self.plan is None:
            return None
        return self._point(self.plan)

    @cached_property
    def carrying_on(self) -> Sailing | None:
        """The plan in force, sailed."""
        if self.carry_on is None:
            return None
        return self.sail(self.carry_on)

    def of_journal(self, journal: Journal) -> "Replanning":
        """The same choices, with the `journal` that their state is from, and what its trip has `paid` so far."""
        assert self.carrying_on
        return self._with_sailing_kept(replace(self, paid=paid_before(self.carrying_on.voyage), journal=journal))

    def with_redivided(self, afresh: "Replanning") -> "Replanning":
        """The same choices, beside those that divide the dredgers `afresh`."""
        return self._with_sailing_kept(replace(self, redivided=afresh))

    def _with_sailing_kept(self, copy: "Replanning") -> "Replanning":
        """A `copy` with the same plan in force, which is spared sailing it again."""
        copy.__dict__.update(carry_on=self.carry_on, carrying_on=self.carrying_on)
        return copy

    @cached_property
    def better(self) -> int | None:
        if self.carry_on is None:
            return None
        return pick.better_than(self.front, self.carry_on.values)

    @property
    def is_worth_adopting(self) -> bool:
        """Whether the plan in force should give way: to one that would pay, or to one that there is the fuel for."""
        return self.better is not None or bool(self.cuts)

    @property
    def recommended(self) -> Point:
        """The plan that would pay or, if none would, carrying on. With no plan in force, the front's best."""
        if self.better is not None:
            return self.front[self.better]
        return self.carry_on or self.front[pick.recommended(self.front)]

    @cached_property
    def in_order(self) -> TimedPlan:
        """The baseline for what is left: everyone ahead on the way out, where that is allowed."""
        return baseline(self.scenario, self.events, self.state, self.plan)

    def whole_plan(self, chosen: Plan) -> Plan:
        """A plan of the front as it is sailed: with the calls that are behind the tankers as they were made."""
        if self.plan is None:
            return chosen
        if self.moves(chosen):
            return redivided(self.scenario, with_more_litres(self.plan, self.regained(chosen)), chosen, self.state)
        return continued(self.scenario, self.plan, chosen, self.state)

    def moves(self, chosen: Plan) -> list[Move]:
        """The dredgers that a plan of the front gives to another trip: each `dredger`, with its `old` and `new`."""
        if self.plan is None:
            return []
        return moves_between(self.plan, chosen)

    def regained(self, chosen: Plan) -> dict[int, Exact]:
        """By dredger, the litres of the `cuts` that a plan of the front gives back, since its moves free some fuel."""
        if self.plan is None or not self.cuts or not self.moves(chosen):
            return {}
        moved = redivided(self.scenario, self.plan, chosen, self.state)
        return given_back(self.scenario, moved, self.state_for(chosen), self.cuts)

    def state_for(self, chosen: Plan) -> FleetState:
        """The state that a plan of the front begins from. Moving dredgers may change where a tanker turns."""
        if self.moves(chosen):
            return state_under(self.scenario, chosen, self.state)
        return self.state

    def as_on_the_front(self, plan: Plan) -> Plan:
        """A plan as the front spells it. For one trip, every dredger that is finished stands among the outbound."""
        if self.position is None:
            return plan
        return from_position(self.scenario, plan, self.position)

    def timed(self, chosen: Plan) -> TimedPlan:
        """The stops that are still to come under a plan of the front."""
        return timed_plan(self.scenario, self.whole_plan(chosen), self.events, self.state_for(chosen))

    def named(self, outbound: Named, split: Named = (), warn: Warn = silently) -> Point:
        """The plan of one trip that serves these dredgers outbound. Those that are finished need not be named."""
        self.scenario.check_one_trip(
            tr("a shift that is under way takes no plan by name; choose one with --plan N or --pick")
        )
        plan = self.as_on_the_front(read_strategy(self.scenario, outbound, split, warn, self.scenario.size))
        assert self.position
        check_remaining(self.scenario, self.position, plan)
        return self._point(plan)

    def _point(self, plan: Plan) -> Point:
        return Point.of(self.scenario, self.timed(plan).values, self.as_on_the_front(plan), self.events)

    def sail(self, point: Point) -> Sailing:
        """Sail a point of `front`, and check it. A state with a past gives the whole trip, and any other its rest."""
        state = self.state_for(point.plan)
        return sail_plan(self.scenario, self.whole_plan(point.plan), self.events or None, state, point.values)

    sail_rest = sail

    def sail_named(self, named: Named, warn: Warn = silently, split: Named = ()) -> Sailing:
        """Sail the plan of one trip that serves these dredgers outbound."""
        return self.sail(self.named(named, split, warn))

    def adopt(self, point: Point, sailing: Sailing | None = None) -> AdoptedVoyage:
        """Take up a point of `front`. `sailing` is the voyage being replanned, if there is one."""
        rest = self.sail(point)
        if sailing is None:
            return AdoptedVoyage(whole=rest, rest=rest)
        if self.moves(point.plan):
            whole = sailed_again(sailing, rest.plan, self.events)
            if whole.stops != rest.stops:  # only its past tells of a reloading that the new plan would not have needed
                whole = rest
            return AdoptedVoyage(whole=whole, rest=rest)
        plan = continued(self.scenario, sailing.plan, point.plan, self.state)
        return AdoptedVoyage(whole=sailed_again(sailing, plan, self.events), rest=rest)


def replan_from(
    scenario: Scenario,
    state: FleetState,
    events: Events = (),
    method: str = "exact",
    *,
    plan: Plan | None = None,
    paid: Values | None = None,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
) -> Replanning:
    """Find the choices that a state leaves. `plan` is the one in force, which a scenario of several trips needs.

    Where a trip has less aboard than that plan needs, the fuel is shared out first.
    """
    shortfalls: tuple[Load, ...] = ()
    cuts: tuple[Cut, ...] = ()
    if plan and state.past:
        plan, state, shortfalls, cuts = shared_out(scenario, plan, state)
        scenario = without_dropped(scenario, plan)
    from solvers.analysis.replan import remaining_front  # here, so that a report waits for no solver

    front = remaining_front(scenario, state, events, method, plan=plan, seed=seed, tuning=tuning, hooks=hooks)
    return Replanning(state, events, front, plan, paid, shortfalls=shortfalls, cuts=cuts)


def replan(
    scenario: Scenario,
    *,
    time: int | str,
    at: int | str | None = None,
    km: int | float | str | None = None,
    direction: Direction = "out",
    served: Named = (),
    events: Events = (),
    method: str = "exact",
    seed: int = 0,
    hooks: Hooks = NO_HOOKS,
    past_lock: bool = False,
) -> Replanning:
    """Find the front of what is left of a trip. The keywords are the flags of `fuelrun replan`.

    Args:
        scenario: The whole trip, as it was planned.
        time: Now: minutes from departure, or a date-time if the scenario has a start.
        at: The dredger just reached and not yet served, by number or by name. Give this or `km`.
        km: The tanker's kilometre, where every dredger has one.
        direction: The way that the tanker is heading: "out" or "back".
        served: The dredgers already refuelled, by number or by name. On the way back, all those that the tanker is
            past count as served.
        events: The delays, slow services and halts that are known, as from `load_events`.
        method: As for `solve`.
        seed: For the heuristics: on one version of NumPy, the same seed gives the same front.
        hooks: Limits, cancellation and progress.
        past_lock: With `km` at a lock's own kilometre: the tanker has come through it.

    Returns:
        The `position`, and the `front` of the dredgers not yet served. Its `sail_rest` sails and checks a point.

    Raises:
        InputError: If the tanker cannot be at that position, or a dredger or the method is unknown.
    """
    position = read_position(scenario, time=time, at=at, km=km, direction=direction, served=served, past_lock=past_lock)
    return replan_from(scenario, state_at(scenario, position), events, method, seed=seed, hooks=hooks)


def sailed_again(sailing: Sailing, plan: Plan, events: Events) -> Sailing:
    """The same voyage from the same start, under a plan or events that differ only in what is still to come."""
    return sail_plan(sailing.plan.scenario, plan, events or None, sailing.plan.state)
