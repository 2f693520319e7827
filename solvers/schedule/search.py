"""The search for a fleet's schedules: the recommended one, the compromises around it, and the one in force."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from scenarios.model.directives import NO_DIRECTIVES, Directives
from scenarios.model.outset import Outset
from scenarios.text.numbers import Exact
from scenarios.timetable.outcome import outcome_of
from solvers.control import NO_HOOKS, Hooks, RunControl
from solvers.schedule.aiming import aimed, disobeyed
from solvers.schedule.compiled import following_compilation
from solvers.schedule.contest import Contest
from solvers.schedule.conversion import draft_of, schedule_of
from solvers.schedule.draft import Draft, empty_draft
from solvers.schedule.front import Option, ScheduleFront, criteria_of
from solvers.schedule.layout import Layout
from solvers.schedule.problem import Problem, Weights
from solvers.seeds import generator

WORTH_A_CHANGE = Fraction(1, 100)  # of its score, by which a schedule must better the one in force
_WORK = 3.5e7  # of the search for the recommended schedule of 20 dredgers
_SIDE_SHARE = 0.15  # of that, for each other search
_SIDE_ENTRANTS = 4
_PILOT_SHARE = 0.04
_MOST_TRIPS = 150

Pair = tuple[Exact, Exact]


class _Found(NamedTuple):
    """An option, after the price of its breaches. Of two, the one with the lesser `rank` is better."""

    breaches: float
    option: Option
    draft: Draft

    @property
    def rank(self) -> tuple[int, float, Fraction]:
        return len(self.option.disobeyed), self.breaches, Fraction(self.option.score)


def find_schedules(
    outset: Outset,
    until: int,
    *,
    directives: Directives = NO_DIRECTIVES,
    seed: int = 0,
    effort: float = 1.0,
    whole_front: bool = True,
    hooks: Hooks = NO_HOOKS,
) -> ScheduleFront:
    """The best schedules that are found from an outset to the minute `until`. Nothing about them is proven.

    Args:
        outset: What to plan from. It has at least one tanker.
        until: The horizon.
        directives: What the dispatcher has laid down.
        seed: The same one gives the same schedules, unless there is a time limit.
        effort: Scales the budget of work.
        whole_front: False seeks only the recommended schedule.
        hooks: A time limit replaces the budget. The first compilation is not timed.

    Raises:
        Stopped: If it is cancelled while it compiles. Any later limit leaves the best schedules so far.
    """
    random = generator(seed)
    layout = Layout(outset, until)
    hooks = _after_compiling(layout.problem, hooks.started())
    contest = Contest(RunControl(hooks), random)
    return _Search(layout, contest, effort).front(directives, whole_front)


def _after_compiling(problem: Problem, hooks: Hooks) -> Hooks:
    """Load the compiled search. If it first has to be compiled, the hooks that are returned have their time again."""
    left = hooks.seconds_left
    control = RunControl(hooks.untimed().during("compiling"))
    with following_compilation(control.advance):
        Contest.evaluated(problem, empty_draft(problem, len(problem.tankers)))
    if control.fraction and left < math.inf:
        return replace(hooks, time_limit=left, deadline=None)
    return hooks


class _Search:
    """The contests that one call of `find_schedules` runs."""

    def __init__(self, layout: Layout, contest: Contest, effort: float) -> None:
        self._layout = layout
        self._contest = contest
        self._pool = _pool_size(layout.problem)
        self._work = effort * _WORK * _scale(len(layout.problem.dredgers))
        self._directives = NO_DIRECTIVES
        self._problem = layout.problem

    def front(self, directives: Directives, whole_front: bool) -> ScheduleFront:
        layout = self._layout
        has_orders = bool(layout.problem.dredgers["has_order"].any())
        sides = bool(layout.outset.in_force) + whole_front * (has_orders + len(self._other_weights()))
        self._contest.expect(self._work * (_PILOT_SHARE + 1 + _SIDE_SHARE * sides + 0.5 * bool(directives.each)))
        self._direct(Directives(ignore_orders=directives.ignore_orders))
        starts = [empty_draft(layout.problem, self._pool)]
        if layout.outset.in_force:
            starts.append(draft_of(layout, layout.outset.in_force, self._pool))
        starts.append(self._winner(starts, _PILOT_SHARE, entrants=2))
        self._contest.fit_to_time_limit()

        undirected = None
        if directives.each:
            undirected = self._found(self._winner(starts, 0.5))
            self._direct(aimed(directives, layout.outset, undirected.option.schedule))
            starts.append(undirected.draft)
        in_force = self._carried()
        if in_force:
            starts.append(draft_of(layout, in_force.option.schedule.trips, self._pool))
        best = self._found(self._winner(starts, 1))
        found = [best]
        other_orders = None
        if whole_front:
            found += self._compromises(best.draft)
            best = min(found, key=lambda one: one.rank)
        if whole_front and has_orders:
            other_orders = self._with_orders_the_other_way(best)
            found.append(self._found(other_orders.draft))
        options, recommended = self._listed(found, in_force)
        return ScheduleFront(
            options,
            options.index(recommended),
            self._directives,
            layout.prices.is_priced,
            layout.prices.unpriced * layout.prices.is_priced,
            in_force and in_force.option,
            undirected and undirected.option,
            other_orders and other_orders.option,
            self._contest.reason,
        )

    def _direct(self, directives: Directives) -> None:
        self._directives = directives
        self._problem = self._layout.directed(directives)

    def _winner(self, starts: list[Draft], share: float, entrants: int = 0, problem: Problem | None = None) -> Draft:
        return self._contest.winner(problem or self._problem, starts, share * self._work, entrants)

    def _found(self, draft: Draft, problem: Problem | None = None) -> _Found:
        """A draft as an option, priced exactly."""
        layout = self._layout
        draft = Contest.evaluated(problem or self._problem, draft)
        schedule = schedule_of(layout, draft)
        outcome = outcome_of(layout.outset, schedule)
        scale = 10 ** (layout.outset.fleet.decimals + 2 * (not layout.prices.is_priced))
        allowance = Fraction(round(draft.tally["allowance"][0] * scale), scale)
        beyond_money = layout.prices.beyond_money(outcome, [trip.tanker for trip in schedule.trips])
        ordered = {dredger.name for dredger, state in layout.outset.dredgers if state.waiting}
        met = {tank.dredger.name for tank in outcome.tanks if tank.order_met is not None}
        option = Option(
            replace(schedule, values=outcome.values),
            outcome,
            allowance,
            outcome.values.cost + allowance + Fraction(round(beyond_money * scale), scale),
            tuple(dredger.name for dredger in layout.outset.fleet.dredgers if dredger.name in ordered - met),
            disobeyed(self._directives, schedule),
        )
        return _Found(float(draft.tally["breaches"][0]), option, draft)

    def _carried(self) -> _Found | None:
        """The schedule in force as it stands, with the best trips after its last that carry it to the horizon."""
        layout = self._layout
        trips = [trip for trip in layout.outset.in_force or () if (trip.departs or 0) < layout.until]
        if not trips:
            return None
        last_departure = max(trip.departs or layout.outset.time for trip in trips) - layout.outset.time
        problem = self._problem._replace(first_departure=max(last_departure + 1, 0))
        start = draft_of(layout, trips, self._pool, kept=True)
        found = self._found(self._winner([start], _SIDE_SHARE, _SIDE_ENTRANTS, problem), problem)
        return found._replace(option=replace(found.option, keeps=True))

    def _other_weights(self) -> list[Weights]:
        """Those that lead to the cheapest schedule, to the safest, and to two between them and the recommended one."""
        weights = self._problem.weights
        if not self._layout.prices.is_priced:
            return [weights._replace(dry=times, low=min(times, 1)) for times in (0.02, 0.15, 1000)]
        minute_low = float(self._problem.dredgers["low_price"].max(initial=0)) or 1.0
        return [
            weights._replace(low=0.25),
            weights._replace(low=0.0, any_low=minute_low / 1000),
            weights._replace(any_low=2 * minute_low),
            weights._replace(any_low=1000 * minute_low),
        ]

    def _compromises(self, best: Draft) -> list[_Found]:
        found = []
        starts = [best]
        for weights in self._other_weights():
            starts.append(self._winner(starts, _SIDE_SHARE, _SIDE_ENTRANTS, self._problem._replace(weights=weights)))
            found.append(self._found(starts[-1]))
        return found

    def _with_orders_the_other_way(self, best: _Found) -> _Found:
        weights = self._problem.weights
        problem = self._problem._replace(weights=weights._replace(orders=1 - weights.orders))
        return self._found(self._winner([best.draft], _SIDE_SHARE, _SIDE_ENTRANTS, problem), problem)

    def _listed(self, found: list[_Found], in_force: _Found | None) -> tuple[tuple[Option, ...], Option]:
        """The options that are worth showing, from the cheapest to the safest, and the recommended one."""
        best = min(found, key=lambda one: one.rank)
        if in_force and _is_kept(in_force, best):
            best = in_force
        recommended = best.option
        others = [one.option for one in found if one.rank[:2] == best.rank[:2] and one.rank > best.rank]
        is_priced = self._layout.prices.is_priced
        if is_priced:  # nothing is listed for being cheap only because it leaves the tanks emptier
            others = _undominated(others, recommended, lambda one: (one.values.cost + one.allowance, one.values.low))
        others = _undominated(others, recommended, lambda one: criteria_of(one, is_priced))
        return tuple(sorted([recommended, *others], key=lambda one: criteria_of(one, is_priced))), recommended


def _is_kept(in_force: _Found, best: _Found) -> bool:
    if in_force.rank[:2] != best.rank[:2]:
        return in_force.rank < best.rank
    gain = in_force.option.score - best.option.score
    return gain <= 0 or gain < WORTH_A_CHANGE * abs(Fraction(in_force.option.score))


def _undominated(options: Iterable[Option], recommended: Option, pair_of: Callable[[Option], Pair]) -> list[Option]:
    """The options that neither the recommended one nor any other is as good as on both counts."""
    kept: list[Option] = []
    for option in sorted(options, key=pair_of):
        first, second = pair_of(option)
        if not any(pair_of(other)[0] <= first and pair_of(other)[1] <= second for other in (recommended, *kept)):
            kept.append(option)
    return kept


def _scale(dredgers: int) -> float:
    """The budget of a fleet, against that of 20 dredgers."""
    if dredgers < 20:
        return max(dredgers / 20, 0.2)
    return float((dredgers / 20) ** 0.8)


def _pool_size(problem: Problem) -> int:
    """Twice as many trips as the holds and the smallest tanks call for, and some to spare."""
    dredgers = problem.dredgers
    by_litres = dredgers["rate"].sum() * problem.horizon / max(problem.tankers["capacity"].min(), 1)
    by_time = (problem.horizon / dredgers["period"][dredgers["period"] > 0]).max(initial=0)
    return min(int(2 * (by_litres + by_time)) + 3 * len(problem.tankers) + 5, _MOST_TRIPS)
