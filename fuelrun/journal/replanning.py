"""A new plan from the reports."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from fuelrun.journal.account import account_of
from fuelrun.journal.status import Status, paid_in, sail_whole
from fuelrun.planning.sailing import Sailing
from scenarios.model.events import Events
from scenarios.model.journal import AdoptedPlan, Journal
from scenarios.model.names import Named, Warn, check_remaining, named_plan, silently
from scenarios.model.plan import Plan, TimedPlan
from scenarios.model.position import Position
from scenarios.model.scenario import Values
from scenarios.text import limits
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from solvers.analysis.rest import Rest
from solvers.control import NO_HOOKS, Hooks
from solvers.methods import Tuning
from solvers.pareto import pick
from solvers.pareto.front import Front, Point, plus
from solvers.pareto.totals import has_total, saving


@dataclass(frozen=True)
class JournalReplanning:
    """The choices that the reports leave.

    Attributes:
        time: The minute up to which the plan in force is taken as followed.
        front: That of the dredgers still waiting, and of the tankers.
        paid: The penalties of the dredgers that are finished.
        whole_front: The same points in the same order, with `paid` added.
        carrying_on: The whole trip under the plan in force.
        better: The index of the point to take in its place, or None if no new plan would pay.
    """

    time: int
    front: Front = field(repr=False)
    paid: Values
    carrying_on: Sailing = field(repr=False)
    rest: Rest = field(repr=False)
    planned: TimedPlan = field(repr=False)  # the journal's own
    news: Events = ()  # the events that the journal does not have yet

    @cached_property
    def whole_front(self) -> Front:
        return plus(self.front, self.paid)

    @property
    def position(self) -> Position | None:
        return self.rest.position

    @cached_property
    def in_order(self) -> TimedPlan:
        """The baseline, for what is left."""
        return self.rest.timed(self.rest.in_order())

    @cached_property
    def better(self) -> int | None:
        """The cheapest if it saves anything. Where there is no total, the most balanced that beats carrying on."""
        front, now = self.whole_front, self.carrying_on.values
        index = pick.recommended(front)
        if has_total(front.scenario):
            return index if saving(front.scenario, now, front[index].values) > 0 else None
        beating = [at for at, point in enumerate(front) if point.values != now and _no_worse(point.values, now)]
        return min(beating, key=lambda at: abs(at - index), default=None)

    @property
    def recommended(self) -> Point:
        """The one that would pay or, if none would, carrying on."""
        if self.better is not None:
            return self.front[self.better]
        plan = self.rest.past.plan
        values = self.rest.timed(plan).values
        return Point.of(self.front.scenario, values, self.rest.as_on_the_front(plan), self.front.events)

    def sail(self, point: Point) -> Sailing:
        """The whole trip under a point of `front`, checked against its values."""
        return sail_whole(self.rest, self.rest.continued(point.plan), point.values)

    def named(self, outbound: Named, split: Named = (), warn: Warn = silently) -> Point:
        """The plan of one trip that serves these outbound. Those that are finished need not be named."""
        scenario, position = self.rest.past.scenario, self.position
        asked = named_plan(scenario, outbound, split, warn, binding_from=scenario.size)
        assert position
        plan = self.rest.as_on_the_front(asked)
        check_remaining(scenario, position, plan)
        return Point.of(scenario, self.rest.timed(self.rest.continued(plan)).values, plan, self.front.events)


def _no_worse(one: Values, other: Values) -> bool:
    return one[0] <= other[0] and one[1] <= other[1]


def replan_journal(
    journal: Journal,
    time: int | None = None,
    events: Events = (),
    method: str = "exact",
    *,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
) -> JournalReplanning:
    """Find the front of what the reports leave. With several trips, each dredger stays with its trip.

    Args:
        journal: As `load_journal` returns it.
        time: Minutes from departure, if now is later than the latest report. The plan holds until then.
        events: Delays, slow services and halts that are known, besides those in the journal.
        method: As for `solve`.
        seed: For the heuristics.
        tuning: The heuristics' parameters.
        hooks: Limits, cancellation and progress.

    Raises:
        InputError: If the trip is over, the reports cannot all be true, or the method does not fit.
    """
    time = journal.latest if time is None else max(time, journal.latest)
    rest = Rest(account_of(journal, time, events).past)
    front = rest.front(method, seed=seed, tuning=tuning, hooks=hooks)
    sailing = sail_whole(rest, rest.past.plan)
    return JournalReplanning(
        time, front, paid_in(rest.past, sailing.voyage), sailing, rest, journal.planned, journal.news(events)
    )


def new_plan_for(status: Status, hooks: Hooks = NO_HOOKS) -> JournalReplanning | None:
    """None once the trip is over, or should be by the status's time."""
    if status.past.is_over or status.time > status.voyage.plan.returns_at:
        return None
    return replan_journal(status.journal, status.time, status.past.events, hooks=hooks)


def with_adopted(journal: Journal, replanning: JournalReplanning, point: Point) -> Journal:
    """`journal` may have gained reports since the replanning. The new plan then holds for what they still leave."""
    if len(journal.adopted) >= limits.ADOPTED_PLANS:
        raise InputError(tr("a journal keeps up to {limit} adopted plans", limit=limits.ADOPTED_PLANS))
    if journal.planned != replanning.planned:
        raise InputError(tr("the file now holds another plan, {name}; ask again", name=quoted(journal.scenario.name)))
    time, news = max(replanning.time, journal.latest), journal.news(replanning.news)
    rest = Rest(account_of(journal, time, news).past)
    sailed = sail_whole(rest, rest.continued(point.plan)).voyage.plan
    homes = tuple(home.returns_at for home in sailed.tankers)
    adopted = AdoptedPlan(time, Plan(sailed.trips), journal.plan, sailed.values, sailed.stops, homes, news)
    return replace(journal, adopted=(*journal.adopted, adopted))
