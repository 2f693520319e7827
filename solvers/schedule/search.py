"""The search for a fleet's schedules: the recommended one, the compromises around it, and the one in force."""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction

from scenarios.model.directives import NO_DIRECTIVES, Directives
from scenarios.model.outset import Outset
from scenarios.timetable.outcome import outcome_of
from solvers.control import NO_HOOKS, Hooks, RunControl
from solvers.schedule.compiled import following_compilation
from solvers.schedule.contest import THREADS, Contest, evaluated
from solvers.schedule.conversion import draft_of, schedule_of
from solvers.schedule.directed_trips import aimed, disobeyed
from solvers.schedule.directions import redirected
from solvers.schedule.draft import Draft, empty_draft
from solvers.schedule.front import Option, ScheduleFront
from solvers.schedule.layout import Layout
from solvers.schedule.problem import Problem, Weights
from solvers.schedule.shortlist import Found, listed
from solvers.seeds import generator

_WORK = 3.6e7  # of the search for the recommended schedule of 20 dredgers
_SIDE_SHARE = 0.12  # of that, for each other search
_UNDIRECTED_SHARE = 0.5
_LEAST_MOVES = 10_000  # for each entrant. A search with less work has fewer entrants
_MOST_ENTRANTS = 32
_LARGE_FLEET = 30  # dredgers. A larger one does better with half as many entrants, each for twice as long
_PILOT_SHARE = 0.03  # for a first schedule, in case the search is stopped soon
_MOST_TRIPS = 150
_SECONDS_TO_REDIRECT = 1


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
    with ThreadPoolExecutor(THREADS) as threads:
        return _Search(layout, Contest(RunControl(hooks), random, threads), effort, hooks).front(
            directives, whole_front
        )


def _after_compiling(problem: Problem, hooks: Hooks) -> Hooks:
    """Load the compiled search. If it first has to be compiled, the hooks that are returned have their time again."""
    left = hooks.seconds_left
    control = RunControl(hooks.untimed().during("compiling"))
    with following_compilation(control.advance):
        evaluated(problem, empty_draft(problem, len(problem.tankers)))
    if control.fraction and left < math.inf:
        return replace(hooks, time_limit=left, deadline=None)
    return hooks


class _Search:
    """The contests that one call of `find_schedules` runs."""

    def __init__(self, layout: Layout, contest: Contest, effort: float, hooks: Hooks) -> None:
        self._hooks = hooks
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
        shares = _PILOT_SHARE + _UNDIRECTED_SHARE * bool(directives.each) + 1 + _SIDE_SHARE * sides
        self._contest.expect(shares * self._work)
        self._direct(Directives(ignore_orders=directives.ignore_orders))
        afresh = [empty_draft(layout.problem, self._pool)] * _MOST_ENTRANTS
        starts = []
        if layout.outset.in_force:
            starts.append(draft_of(layout, layout.outset.in_force, self._pool))
        starts.append(self._winner([*starts, *afresh], _PILOT_SHARE))

        undirected = None
        if directives.each:
            undirected = self._found(self._winner([*starts, *afresh], _UNDIRECTED_SHARE))
            self._direct(aimed(directives, layout.outset, undirected.option.schedule))
            starts = [undirected.draft, *starts]
        in_force = self._carried()
        if in_force:
            starts = [draft_of(layout, in_force.option.schedule.trips, self._pool), *starts]
        found = [self._redirected(self._found(self._winner([*starts, *afresh], 1)))]
        other_orders = None
        if whole_front:
            found += self._compromises(found[0].draft)
        if whole_front and has_orders:
            other_orders = self._with_orders_the_other_way(min(found, key=lambda one: one.rank))
            found.append(self._found(other_orders.draft))
        options, recommended = listed(found, in_force, layout.prices.is_priced)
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

    def _winner(self, starts: list[Draft], share: float, problem: Problem | None = None) -> Draft:
        work = share * self._work
        moves = work / (20 + 3 * len(self._problem.dredgers))
        most = _MOST_ENTRANTS
        if len(self._problem.dredgers) > _LARGE_FLEET:
            most //= 2
        entrants = 2 ** int(math.log2(max(min(moves / _LEAST_MOVES, most), 2)))
        return self._contest.winner(problem or self._problem, starts, work, entrants)

    def _found(self, draft: Draft, problem: Problem | None = None) -> Found:
        """A draft as an option, priced exactly."""
        layout = self._layout
        draft = evaluated(problem or self._problem, draft)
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
        return Found(float(draft.tally["breaches"][0]), option, draft)

    def _redirected(self, found: Found) -> Found:
        """The same schedule, with any better directions that the exact solver of one trip finds for it."""
        if self._contest.is_stopped or self._hooks.seconds_left < _SECONDS_TO_REDIRECT:
            return found
        proposals = redirected(self._layout.outset, found.option.schedule, self._hooks)
        others = [self._found(draft_of(self._layout, proposal.trips, self._pool)) for proposal in proposals]
        return min([found, *others], key=lambda one: one.rank)

    def _carried(self) -> Found | None:
        """The schedule in force as it stands, with the best trips after its last that carry it to the horizon."""
        layout = self._layout
        trips = [trip for trip in layout.outset.in_force or () if (trip.departs or 0) < layout.until]
        if not trips:
            return None
        last_departure = max(trip.departs or layout.outset.time for trip in trips) - layout.outset.time
        problem = self._problem._replace(first_departure=max(last_departure + 1, 0))
        start = draft_of(layout, trips, self._pool, kept=True)
        found = self._found(self._winner([start], _SIDE_SHARE, problem), problem)
        return found._replace(option=replace(found.option, keeps=True))

    def _other_weights(self) -> list[Weights]:
        """Those that lead to the cheapest schedule, to the safest, and to two between them and the recommended one."""
        weights = self._problem.weights
        if not self._layout.prices.is_priced:
            return [weights._replace(dry=times, low=min(times, 1.0)) for times in (0.02, 0.15, 1000.0)]
        minute_low = float(self._problem.dredgers["low_price"].max(initial=0)) or 1.0
        return [
            weights._replace(low=0.25),
            weights._replace(low=0.0, any_low=minute_low / 1000),
            weights._replace(any_low=2 * minute_low),
            weights._replace(any_low=1000 * minute_low),
        ]

    def _compromises(self, best: Draft) -> list[Found]:
        found = []
        starts = [best]
        for weights in self._other_weights():
            draft = self._winner(starts, _SIDE_SHARE, self._problem._replace(weights=weights))
            found.append(self._found(draft))
            starts = [best, draft]
        return found

    def _with_orders_the_other_way(self, best: Found) -> Found:
        weights = self._problem.weights
        problem = self._problem._replace(weights=weights._replace(orders=1 - weights.orders))
        return self._found(self._winner([best.draft], _SIDE_SHARE, problem), problem)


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
