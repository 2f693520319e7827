"""Checking what a claim says beyond its strategies and values: totals, other costs, times, ties and the baseline."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from itertools import zip_longest
from typing import Any

from fuelrun.checking.findings import (
    Finding,
    impossible_plan,
    wrong_baseline,
    wrong_figure,
    wrong_number,
    wrong_total,
    wrong_values,
)
from fuelrun.checking.judgement import gap_between, is_rounding
from fuelrun.checking.stated_figures import Differences, true_figures
from fuelrun.planning.sailing import sail_plan
from scenarios.formats.strategy import read_strategy
from scenarios.model.claim import ClaimedPoint
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError
from scenarios.text.messages import joined, tr
from sim.voyage import sail
from solvers.analysis.worth import baseline
from solvers.pareto.totals import total

_TIE_KEYS = ("ties", "strategies", "splits")


class FigureCheck:
    """Sets the figures of a claim's points against the true ones.

    Attributes:
        wrong: Each figure that is false.
        rounding_gaps: How far off those are that rounding alone may have spoilt.
        unknown: The keys within the figures that could not be checked.
    """

    def __init__(self, scenario: Scenario, tolerance: Decimal) -> None:
        self._scenario = scenario
        self._tolerance = tolerance
        self._judged_by: dict[str, Scenario] = {}  # by the criterion that each has first
        self.wrong: list[Finding] = []
        self.rounding_gaps: list[Fraction] = []
        self.unknown: list[str] = []

    def check_point(self, point: ClaimedPoint, sailed: Values | None) -> None:
        """Checks all that is said of `point` but the number of its ties. Its plan, if any, gives `sailed`."""
        if point.values and sailed and self._is_off(point.values, sailed):
            self.wrong.append(wrong_values(self._scenario, point, point.values, sailed))
        self._check_total(point, sailed)
        if point.plan and sailed:
            self._check_voyage(point, point.plan, sailed)
            self._check_strategies(point, sailed)

    def check_baseline(self, point: ClaimedPoint) -> None:
        """Checks that `point` is the plan of serving everyone in order, with its values."""
        scenario = self._scenario
        if point.faults:
            self.wrong.append(impossible_plan(scenario, point, kind="wrong"))
            return
        in_order = Plan(baseline(scenario).trips)
        sailed = sail(scenario, in_order).plan.values
        is_another_plan = point.plan is not None and point.plan != in_order
        if is_another_plan or (point.values and self._is_off(point.values, sailed)):
            self.wrong.append(wrong_baseline(scenario, point, in_order, sailed))
            return
        self._check_total(point, sailed)
        self._check_voyage(point, in_order, sailed)
        self.unknown += [key for key in _TIE_KEYS if key in point.figures]

    def check_ties(self, point: ClaimedPoint, counts: Mapping[Values, int]) -> None:
        """Checks how many strategies are said to reach `point`. `counts` has that for each point where it is known."""
        if point.values is None or point.values not in counts:
            self.unknown.append("ties")
        elif point.figures["ties"] != counts[point.values]:
            self.wrong.append(wrong_figure(self._scenario, point, "ties", point.figures["ties"], counts[point.values]))

    def _is_off(self, claimed: Values, true: Values) -> bool:
        """Whether `claimed` is beyond the tolerance. If rounding may be the cause, that is noted."""
        gap = gap_between(claimed, true)
        if gap > self._tolerance and is_rounding(self._scenario, claimed, true):
            self.rounding_gaps.append(gap)
        return gap > self._tolerance

    def _check_total(self, point: ClaimedPoint, sailed: Values | None) -> None:
        """A total may be the sum of the true values or of the claimed ones, whose faults are told of already."""
        values = sailed or point.values
        if point.total is None or not values:
            return
        true = total(self._scenario, values)
        sums = [Fraction(true)]
        if point.values:
            first, second = point.values
            sums += [Fraction(first) + Fraction(second), Fraction(str(float(first) + float(second)))]
        if min(abs(Fraction(point.total) - one) for one in sums) <= self._tolerance:
            return
        if self._is_off((point.total, point.total), (true, true)):
            self.wrong.append(wrong_total(self._scenario, point, true))

    def _check_voyage(self, point: ClaimedPoint, plan: Plan, sailed: Values) -> None:
        """Checks the costs by criterion, and the times and stops."""
        scenario = self._scenario
        for key, claimed in point.costs.items():
            cost = self._cost(plan, sailed, key)
            if self._is_off((claimed, claimed), (cost, cost)):
                self.wrong.append(wrong_figure(scenario, point, key, claimed, cost))
        stated = {key: value for key, value in point.figures.items() if key not in _TIE_KEYS}
        if stated:
            found = Differences(self._tolerance)
            found.compare(stated, true_figures(sail_plan(scenario, plan)))
            self.wrong += [wrong_number(scenario, mismatch, point.place) for mismatch in found.mismatches]
            self.unknown += found.unknown

    def _cost(self, plan: Plan, sailed: Values, key: str) -> Decimal:
        """What `plan` costs on the criterion `key`."""
        scenario = self._scenario
        keys = [criterion.key for criterion in scenario.pair]
        if key in keys:
            return sailed[keys.index(key)]
        if key not in self._judged_by:
            self._judged_by[key] = scenario.with_criteria(key, keys[0])
        return sail(self._judged_by[key], plan).plan.values[0]

    def _check_strategies(self, point: ClaimedPoint, sailed: Values) -> None:
        """Checks that each of the strategies that are listed as tied with `point` gives what it does."""
        scenario = self._scenario
        listed: list[Any] = point.figures.get("strategies", [])
        splits = point.figures.get("splits", [])
        if len(splits) > len(listed):
            self.wrong.append(wrong_figure(scenario, point, "splits", len(splits), len(listed)))
            return
        for number, (outbound, split) in enumerate(zip_longest(listed, splits, fillvalue=()), 1):
            place = joined(", ", [point.place, tr("strategy {number}", number=number)])
            try:
                plan = read_strategy(scenario, {"outbound": outbound}, split)
            except InputError as error:
                unsailable = ClaimedPoint(place, None, None, error.problems)
                self.wrong.append(impossible_plan(scenario, unsailable, kind="wrong"))
                continue
            values = sail(scenario, plan).plan.values
            if values != sailed:
                self.wrong.append(wrong_values(scenario, ClaimedPoint(place, plan, sailed), sailed, values))
