"""The fronts found for one scenario, and the plan that is chosen among them."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property

from fuelrun.checking.verification import Verification
from fuelrun.research.comparison import Comparison, measure
from fuelrun.wording.fronts import dredger_name
from fuelrun.workspace.pins import comparable
from scenarios.model.names import names_of
from scenarios.model.plan import Plan, TimedPlan, with_way
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from solvers.analysis.advances import AdvanceOffer
from solvers.analysis.ties import Ties
from solvers.analysis.worth import baseline
from solvers.evaluation.tariff import Tariff
from solvers.evaluation.timed_plans import timed_plan, whole_trip_tariff
from solvers.methods import METHODS
from solvers.pareto.front import Front, Point
from solvers.pareto.pick import Cap, Rule, dominating, pick_index, recommended
from solvers.solve import check_method_for

CLAIM = "claim"


class PlanSelection:
    """The points of one method are listed at a time. The plan is one of them, a tie of it, or the user's own."""

    def __init__(self, scenario: Scenario, previous: Front | None = None) -> None:
        self.scenario = scenario
        self.previous = previous  # the front before the scenario last changed
        self.whole_fleet = scenario  # with any dredgers that a what-if change has left out
        self.fronts: dict[str, Front] = {}
        self.claim: Verification | None = None
        self.ties: dict[Values, Ties] = {}
        self.advance: AdvanceOffer | None = None  # what advances would save, once that is known
        self.method = "exact"  # whose points are listed
        self.index = 0
        self.tie = 0
        self.own: Plan | None = None  # the dispatcher's own plan, in place of the listed one
        self._claimed: list[Point] = []
        self._chosen: Values | None = None  # None follows the recommended plan while the front grows
        self._plan: TimedPlan | None = None
        self._comparison: Comparison | None = None

    @property
    def front(self) -> Front | None:
        """The exact front, or as much of it as is known."""
        return self.fronts.get("exact")

    @property
    def points(self) -> Sequence[Point]:
        return self._claimed if self.method == CLAIM else self.fronts.get(self.method, ())

    @property
    def methods(self) -> list[str]:
        return [*self.fronts, CLAIM] if self._claimed else list(self.fronts)

    @property
    def exact_index(self) -> int:
        """The exact front's point that is, or is next to, the one selected."""
        if self.method == "exact" or not self.front or not self.points:
            return self.index
        return _place(self.front, self.points[self.index].values)

    @property
    def tied(self) -> Ties | None:
        return self.ties.get(self.points[self.index].values) if self.points and not self.own else None

    @property
    def point(self) -> Point | None:
        """What would be sailed, with the values that its solver gave."""
        if self.own:
            return Point.of(self.scenario, self._computed(self.own).values, self.own)
        if not self.points:
            return None
        point, tied = self.points[self.index], self.tied
        if tied and self.tie:
            return Point.of(self.scenario, point.values, tied.plan(self.tie, self.scenario))
        return point

    @property
    def plan(self) -> TimedPlan | None:
        return self._computed(point.plan) if (point := self.point) else None

    @property
    def beaten_by(self) -> int | None:
        """The point of the exact front that dominates the chosen plan."""
        if not self.front or not (point := self.point) or (self.method == "exact" and not self.own):
            return None
        return dominating(self.front, point.values)

    @cached_property
    def baseline(self) -> TimedPlan:
        return baseline(self.scenario)

    @property
    def previous_in_view(self) -> Front | None:
        """The front before the change, unless it served other dredgers and so cannot share a plot with this one."""
        if self.previous and set(names_of(self.previous.scenario)) == set(names_of(self.scenario)):
            return self.previous
        return None

    @property
    def comparison(self) -> Comparison | None:
        answers = len(self.fronts) + (1 if self.claim else 0)
        if not self._comparison and answers > 1:
            self._comparison = measure(self.scenario, list(self.fronts.values()), self.claim)
        return self._comparison

    def after_change(self, scenario: Scenario) -> "PlanSelection":
        """A fresh selection, which keeps the last front found to compare with if the criteria are the same."""
        before = self.front or self.previous
        return PlanSelection(scenario, before if before and comparable(before.scenario, scenario) else None)

    def add_front(self, front: Front) -> None:
        self.fronts[front.method] = front
        self._comparison = None
        if front.method == self.method:
            self._relocate()

    def add_claim(self, claim: Verification) -> None:
        sailed = (Point.of(self.scenario, one.values, one.plan) for one in claim.points if one.values and one.plan)
        self.claim = claim
        self._claimed = sorted(sailed, key=lambda point: point.values)
        self._comparison = None
        self.show(CLAIM if self._claimed else "exact")

    def clear_overlays(self) -> None:
        self.fronts = {"exact": self.front} if self.front else {}
        self.previous = None
        self.claim = None
        self._claimed = []
        self._comparison = None
        self.show("exact")

    def show(self, method: str) -> None:
        self.method = method
        self.own = None
        self._relocate()

    def show_next_method(self) -> None:
        methods = self.methods
        self.show(methods[(methods.index(self.method) + 1) % len(methods)])

    def select_exact(self, index: int) -> None:
        self.show("exact")
        self.select(index)

    def select(self, index: int) -> None:
        if self.points:
            self.index = min(max(index, 0), len(self.points) - 1)
            self.tie = 0
            self.own = None
            self._chosen = self.points[self.index].values

    def pick(self, rule: Rule = "knee", at_most: Cap | None = None) -> None:
        method = "exact" if self.method == CLAIM else self.method
        if front := self.fronts.get(method):
            index = pick_index(front, rule, at_most=at_most)
            self.method = method
            self.select(index)

    def step_tie(self, step: int) -> None:
        if tied := self.tied:
            self.tie = (self.tie + step) % len(tied.strategies)

    def flip(self, number: int) -> None:
        name = dredger_name(self.scenario, number)
        if number in self.scenario.left_out:
            raise InputError(tr("{name} gets no fuel on this trip, so it cannot be flipped", name=name))
        if not (point := self.point):
            return
        if number == point.plan.trip_of(number).turn:
            raise InputError(tr("{name} is served at the turn, so it cannot be flipped", name=name))
        if self.scenario.forced(number) == "out":
            raise InputError(tr("{name} is forced out, so it cannot be flipped", name=name))
        if self.scenario.forced(number) == "back":
            raise InputError(tr("{name} is forced back, so it cannot be flipped", name=name))
        self.try_own(_flipped(self.scenario, point.plan, number))

    def try_own(self, plan: Plan) -> None:
        """One that is the listed plan again is no longer the user's own."""
        self.own = plan
        if self.points and plan == self.points[self.index].plan:
            self.select(self.index)

    def _relocate(self) -> None:
        """Find the chosen values again, in a list that has changed."""
        points = self.points
        self.tie = 0
        if self._chosen is None:
            self.index = recommended(points) if isinstance(points, Front) else 0
        else:
            self.index = _place(points, self._chosen)

    @cached_property
    def _tariff(self) -> Tariff | None:
        return whole_trip_tariff(self.scenario)

    def _computed(self, plan: Plan) -> TimedPlan:
        if not self._plan or self._plan.trips != plan.trips:
            self._plan = timed_plan(self.scenario, plan, tariff=self._tariff)
        return self._plan


def methods_for(scenario: Scenario) -> dict[str, str]:
    """Those worth offering, with their names. One trip is offered all, since a refusal names the key in the way."""
    offered: dict[str, str] = dict(METHODS)
    if scenario.several_trips:
        for method in METHODS:
            try:
                check_method_for(scenario, method)
            except InputError:
                del offered[method]
    return offered


def _flipped(scenario: Scenario, plan: Plan, number: int) -> Plan:
    """A dredger goes from out to back, then to split if it can be, and then to out again."""
    if number in plan.outbound:
        return with_way(scenario, plan, number, "back")
    may_split = number in scenario.splittable and number not in plan.split
    return with_way(scenario, plan, number, "split" if may_split else "out")


def _place(points: Sequence[Point], values: Values) -> int:
    index = bisect_left(points, values, key=lambda point: point.values)
    return max(min(index, len(points) - 1), 0)
