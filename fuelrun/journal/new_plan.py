"""A new plan for a journal: the replanner on the state that the reports leave, and putting its choice in force."""

from dataclasses import replace

from fuelrun.journal.account import account_of
from fuelrun.journal.status import Status
from fuelrun.planning.replanner import Replanning, replan_from
from fuelrun.planning.sailing import paid_before, sail_plan
from scenarios.model.events import Events
from scenarios.model.journal import AdoptedPlan, Journal
from scenarios.model.plan import Plan
from scenarios.text import limits
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from scenarios.timetable.trips import continued
from solvers.control import NO_HOOKS, Hooks
from solvers.methods import Tuning
from solvers.pareto.front import Point


def replan_journal(
    journal: Journal,
    time: int | None = None,
    events: Events = (),
    method: str = "exact",
    *,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
) -> Replanning:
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
    account = account_of(journal, time, events)
    found = replan_from(
        journal.scenario,
        account.state,
        account.events,
        method,
        plan=account.plan,
        seed=seed,
        tuning=tuning,
        hooks=hooks,
    )
    assert found.carrying_on
    return replace(found, paid=paid_before(found.carrying_on.voyage), journal=journal)


def new_plan_for(status: Status, hooks: Hooks = NO_HOOKS) -> Replanning | None:
    """The replanning at a status's time. None once the trip is over, or should be."""
    if status.is_over or status.time > status.voyage.plan.returns_at:
        return None
    return replan_journal(status.journal, status.time, status.events, hooks=hooks)


def with_adopted(journal: Journal, replanning: Replanning, point: Point) -> Journal:
    """The journal with a point of `replanning` put in force.

    It may have gained reports since the replanning. The new plan then holds for what they still leave.
    """
    if len(journal.adopted) >= limits.ADOPTED_PLANS:
        raise InputError(tr("a journal keeps up to {limit} adopted plans", limit=limits.ADOPTED_PLANS))
    if not replanning.journal or journal.planned != replanning.journal.planned:
        raise InputError(tr("the file now holds another plan, {name}; ask again", name=quoted(journal.scenario.name)))
    news = journal.news(replanning.journal.news(replanning.events))
    account = account_of(journal, replanning.time, news)
    plan = continued(journal.scenario, account.plan, point.plan, account.state)
    sailed = sail_plan(journal.scenario, plan, account.events, account.state).voyage.plan
    adopted = AdoptedPlan(
        time=account.state.time,
        plan=Plan(sailed.trips),
        replaced=journal.plan,
        values=sailed.values,
        stops=sailed.stops,
        homes=tuple(home.returns_at for home in sailed.tankers),
        events=news,
    )
    return replace(journal, adopted=(*journal.adopted, adopted))
