"""The fronts found for one scenario, and the plan that is chosen among them."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property

from fuelrun.checking.verification import Verification
from fuelrun.research.comparison import Comparison, measure
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.voyages import always_dry_sentence
from fuelrun.workspace.pins import comparable
from scenarios.model.names import names_of
from scenarios.model.plan import Plan, TimedPlan, with_way
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from solvers.analysis.advances import AdvanceOffer
from solvers.analysis.ties import Ties
from solvers.analysis.worth import baseline
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.front import Front, Point
from solvers.pareto.pick import Cap, Rule, dominating, pick_index, recommended

CLAIM = "claim"  # stands in place of a method's name while a claim's plans are listed


class PlanSelection:
    """The fronts that each method has found for `scenario`, and the plan that is chosen among them.

    The points of one method are listed at a time. The plan is one of them, a tie of it, or the user's own.
    """

    def __init__(self, scenario: Scenario, previous: Front | None = None) -> None:
        self.scenario = scenario
        self.previous = previous  # the front before the scenario last changed
        self.whole_fleet = scenario  # with any dredgers that a what-if change has left out
        self.fronts: dict[str, Front] = {}
        self.claim: Verification | None = None
        self.claim_name = ""  # of its file
        self.ties: dict[Values, Ties] = {}
        self.advance: AdvanceOffer | None = None  # what advances would save, once that is known
        self.method = "exact"  # whose points are listed
        self.index = 0  # of the selected point, among those listed
        self.tie = 0  # which of the plans with that point's values is shown
        self.own: Plan | None = None  # the dispatcher's own plan, in place of the listed one
        self._claimed: list[Point] = []
        self._chosen_values: Values | None = None  # None follows the recommended plan while the front grows
        self._last_timed: TimedPlan | None = None
        self._comparison: Comparison | None = None

    @property
    def front(self) -> Front | None:
        """The exact front, or as much of it as is known."""
        return self.fronts.get("exact")

    @property
    def points(self) -> Sequence[Point]:
        """The points that are listed: those of `method`."""
        if self.method == CLAIM:
            return self._claimed
        return self.fronts.get(self.method, ())

    @property
    def methods(self) -> list[str]:
        """The methods that have points to list, and last any claim."""
        methods = list(self.fronts)
        if self._claimed:
            methods.append(CLAIM)
        return methods

    @property
    def exact_index(self) -> int:
        """The index of the exact front's point that is, or is next to, the one selected."""
        if self.method == "exact" or not self.front or not self.points:
            return self.index
        return _index_near(self.front, self.points[self.index].values)

    @property
    def tied(self) -> Ties | None:
        """The plans that share the selected point's values, once they have been found."""
        if self.own or not self.points:
            return None
        return self.ties.get(self.points[self.index].values)

    @property
    def point(self) -> Point | None:
        """The chosen plan, which is what would be sailed, with the values that its solver gave."""
        if self.own:
            return Point.of(self.scenario, self._timed(self.own).values, self.own)
        if not self.points:
            return None
        point = self.points[self.index]
        tied = self.tied
        if tied and self.tie:
            return Point.of(self.scenario, point.values, tied.plan(self.tie, self.scenario))
        return point

    @property
    def plan(self) -> TimedPlan | None:
        """The chosen plan, with its times and penalties."""
        point = self.point
        if not point:
            return None
        return self._timed(point.plan)

    @property
    def beaten_by(self) -> int | None:
        """The index of a point of the exact front that dominates the chosen plan, if any does."""
        is_on_the_front = self.method == "exact" and not self.own
        if is_on_the_front or not self.front:
            return None
        point = self.point
        if not point:
            return None
        return dominating(self.front, point.values)

    @cached_property
    def baseline(self) -> TimedPlan:
        """The plan that savings are measured against."""
        return baseline(self.scenario)

    @cached_property
    def always_dry(self) -> str:
        """The sentence on who runs dry under every plan, if anyone does."""
        return always_dry_sentence(self.scenario)

    @property
    def previous_in_view(self) -> Front | None:
        """The front before the change, unless it served other dredgers and so cannot share a plot with this one."""
        if self.previous and set(names_of(self.previous.scenario)) == set(names_of(self.scenario)):
            return self.previous
        return None

    @property
    def comparison(self) -> Comparison | None:
        """The fronts and any claim measured against each other, once there are two to compare."""
        answers = len(self.fronts)
        if self.claim:
            answers += 1
        if not self._comparison and answers > 1:
            self._comparison = measure(self.scenario, list(self.fronts.values()), self.claim)
        return self._comparison

    def after_change(self, scenario: Scenario) -> "PlanSelection":
        """A fresh selection, which keeps the last front found to compare with if the criteria are the same."""
        before = self.front or self.previous
        if before and comparable(before.scenario, scenario):
            return PlanSelection(scenario, before)
        return PlanSelection(scenario)

    def add_front(self, front: Front) -> None:
        """Keep `front` in place of any earlier one of its method, without losing the place in the list."""
        self.fronts[front.method] = front
        self._comparison = None
        if front.method == self.method:
            self._relocate()

    def add_claim(self, claim: Verification, name: str = CLAIM) -> None:
        """Keep a checked `claim` from the file called `name`, and list those of its plans that could be sailed."""
        sailed = (Point.of(self.scenario, one.values, one.plan) for one in claim.points if one.values and one.plan)
        self.claim = claim
        self.claim_name = name
        self._claimed = sorted(dict.fromkeys(sailed), key=lambda point: point.values)
        self._comparison = None
        if self._claimed:
            self.show(CLAIM)
        else:
            self.show("exact")

    def clear_overlays(self) -> None:
        """Forget every front but the exact one, and any claim."""
        exact = self.front
        self.fronts = {}
        if exact:
            self.fronts["exact"] = exact
        self.previous = None
        self.claim = None
        self._claimed = []
        self._comparison = None
        self.show("exact")

    def show(self, method: str) -> None:
        """List the points of `method`, and select the one next to the values last chosen."""
        self.method = method
        self.own = None
        self._relocate()

    def show_next_method(self) -> None:
        methods = self.methods
        self.show(methods[(methods.index(self.method) + 1) % len(methods)])

    def select_exact(self, index: int) -> None:
        """List the exact front, and choose its point at `index`."""
        self.show("exact")
        self.select(index)

    def select(self, index: int) -> None:
        """Choose the listed point at `index`, or the nearer end if that is outside the list."""
        if self.points:
            self.index = min(max(index, 0), len(self.points) - 1)
            self.tie = 0
            self.own = None
            self._chosen_values = self.points[self.index].values

    def pick(self, rule: Rule = "knee", at_most: Cap | None = None) -> None:
        """Choose the point that `rule`, or the cap `at_most`, picks. A claim gives way to the exact front."""
        method = "exact" if self.method == CLAIM else self.method
        if front := self.fronts.get(method):
            index = pick_index(front, rule, at_most=at_most)
            self.method = method
            self.select(index)

    def step_tie(self, step: int) -> None:
        """Move `step` places round the plans that tie with the selected one."""
        if tied := self.tied:
            self.tie = (self.tie + step) % len(tied.strategies)

    def flip(self, number: int) -> None:
        """Make the chosen plan the user's own, with dredger `number` served the next way: out, back or split."""
        name = dredger_name(self.scenario, number)
        if number in self.scenario.left_out:
            raise InputError(tr("{name} gets no fuel on this trip, so it cannot be flipped", name=name))
        point = self.point
        if not point:
            return
        if number == point.plan.trip_of(number).turn:
            raise InputError(tr("{name} is served at the turn, so it cannot be flipped", name=name))
        if self.scenario.dredger(number).serve == "out":
            raise InputError(tr("{name} is forced out, so it cannot be flipped", name=name))
        if self.scenario.dredger(number).serve == "back":
            raise InputError(tr("{name} is forced back, so it cannot be flipped", name=name))
        self.try_own(_flipped(self.scenario, point.plan, number))

    def try_own(self, plan: Plan) -> None:
        """Choose `plan` as the user's own, unless it is just the listed plan again."""
        self.own = plan
        if self.points and plan == self.points[self.index].plan:
            self.select(self.index)

    def _relocate(self) -> None:
        """Find the chosen values again, in a list that has changed."""
        points = self.points
        self.tie = 0
        if self._chosen_values is not None:
            self.index = _index_near(points, self._chosen_values)
        elif isinstance(points, Front):
            self.index = recommended(points)
        else:
            self.index = 0

    def _timed(self, plan: Plan) -> TimedPlan:
        """`plan` with its times. The last one is kept, since every redrawing asks for it."""
        if not self._last_timed or self._last_timed.trips != plan.trips:
            self._last_timed = timed_plan(self.scenario, plan)
        return self._last_timed


def _flipped(scenario: Scenario, plan: Plan, number: int) -> Plan:
    """`plan` with dredger `number` moved on: from out to back, then to split if it can be, and then to out again."""
    if number in plan.outbound:
        return with_way(scenario, plan, number, "back")
    if number in scenario.splittable and number not in plan.split:
        return with_way(scenario, plan, number, "split")
    return with_way(scenario, plan, number, "out")


def _index_near(points: Sequence[Point], values: Values) -> int:
    """The index of the first of the sorted `points` that is not before `values`, or else of the last."""
    index = bisect_left(points, values, key=lambda point: point.values)
    return max(min(index, len(points) - 1), 0)
