"""A new plan for a journal: the replanner on the state that the reports leave, and putting its choice in force."""

from dataclasses import replace

from fuelrun.journal.account import Account, account_of
from fuelrun.journal.status import Status
from fuelrun.planning.replanner import Replanning, replan_from
from fuelrun.planning.sailing import sail_plan
from fuelrun.planning.short_load import shared_out
from scenarios.model.events import Events
from scenarios.model.journal import AdoptedPlan, Journal
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from scenarios.text import limits
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact
from scenarios.timetable.demand import owed_under
from scenarios.timetable.trips import continued
from solvers.control import NO_HOOKS, Hooks
from solvers.methods import Tuning
from solvers.pareto.front import Point
from solvers.pareto.pick import better_than

_GLANCE = 2  # seconds at the most, to see whether dividing afresh would pay when nobody has asked for it


def replan_journal(
    journal: Journal,
    time: int | None = None,
    events: Events = (),
    method: str = "exact",
    *,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
    redivide: bool = False,
) -> Replanning:
    """Find the front of what the reports leave.

    Args:
        journal: As `load_journal` returns it.
        time: Minutes from departure, if now is later than the latest report. The plan holds until then.
        events: Delays, slow services and halts that are known, besides those in the journal.
        method: As for `solve`.
        seed: For the heuristics, and for dividing a large shift.
        tuning: The heuristics' parameters.
        hooks: Limits, cancellation and progress.
        redivide: With several trips, let a waiting dredger move to any trip that has the fuel, an idle tanker's
            included. Otherwise each stays with its trip. The result's `moves` says who moves where.

    Raises:
        InputError: If the trip is over, the reports cannot all be true, or the method does not fit.
    """
    hooks = hooks.started()
    account = account_of(journal, time, events)
    return _replanned(journal, account, hooks, method=method, seed=seed, tuning=tuning, redivide=redivide)


def _replanned(
    journal: Journal,
    account: Account,
    hooks: Hooks,
    *,
    method: str = "exact",
    seed: int = 0,
    tuning: Tuning | None = None,
    redivide: bool = False,
) -> Replanning:
    """`replan_journal`, from the `account` of its reports."""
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
    found = found.of_journal(journal)
    if redivide:
        return _redivided(found, seed, hooks)
    return found


def _redivided(kept: Replanning, seed: int, hooks: Hooks) -> Replanning:
    """The choices of `kept`, and all those that move dredgers to other trips."""
    if not kept.scenario.several_trips:
        return kept
    assert kept.plan
    from solvers.analysis.replan import divided_afresh  # here, so that a report waits for no solver

    front = divided_afresh(kept.front, kept.plan, kept.state, seed, hooks)
    afresh = replace(kept, front=front, may_move=True)
    if not kept.cuts or not any(afresh.regained(point.plan) for point in front):
        return afresh
    from solvers.shift.rest import repriced_front  # here, so that a plan of one trip does not wait for it

    values = [afresh.timed(point.plan).values for point in front]  # more litres take longer to pump
    return replace(afresh, front=repriced_front(front, values, kept.front))


def with_glance_at_redividing(kept: Replanning, hooks: Hooks, seed: int = 0) -> Replanning:
    """`kept`, with its `redivided` set if a short search finds that moving dredgers would beat its best plan."""
    if not hooks.seconds_left:
        return kept
    glance = replace(hooks, time_limit=min(hooks.seconds_left, _GLANCE))
    afresh = _redivided(kept, seed, glance)
    if afresh.better is None or better_than(afresh.front, kept.recommended.values) is None:
        return kept
    if not afresh.moves(afresh.recommended.plan):
        return kept
    return kept.with_redivided(afresh)


def new_plan_for(status: Status, hooks: Hooks = NO_HOOKS, *, redivide: bool = False) -> Replanning | None:
    """The replanning at a status's time. None once the trip is over, or should be."""
    if status.is_over or status.time > status.outcome.plan.returns_at:
        return None
    hooks = hooks.started()
    account = status.account
    if status.time > account.state.time:
        account = account_of(status.journal, status.time, status.events)
    return _replanned(status.journal, account, hooks, redivide=redivide)


def with_adopted(journal: Journal, replanning: Replanning, point: Point) -> Journal:
    """The journal with a point of `replanning` put in force.

    It may have gained reports since the replanning. The new plan then holds for what they still leave, unless it moves
    dredgers: it might then ask for fuel that is no longer aboard, and so is refused.
    """
    if len(journal.adopted) >= limits.ADOPTED_PLANS:
        raise InputError(tr("a journal keeps up to {limit} adopted plans", limit=limits.ADOPTED_PLANS))
    if not replanning.journal or journal.planned != replanning.journal.planned:
        raise InputError(tr("the file now holds another plan, {name}; ask again", name=quoted(journal.scenario.name)))
    news = journal.news(replanning.journal.news(replanning.events))
    account = account_of(journal, replanning.time, news)
    if not replanning.moves(point.plan):
        plan, state, *_ = shared_out(journal.scenario, account.plan, account.state)
        plan = continued(journal.scenario, plan, point.plan, state)
    elif (journal.facts, journal.plan) == (replanning.journal.facts, replanning.journal.plan):
        plan = replanning.whole_plan(point.plan)
        state = replanning.state_for(point.plan)
    else:
        raise InputError(tr("the journal has changed since these dredgers were divided afresh; ask again"))
    return _with_in_force(journal, plan, state, news)


def with_needless_cuts_undone(journal: Journal) -> Journal:
    """The journal once a report is withdrawn. A plan that cut litres on the strength of it gives way to the one before.

    The file keeps both. Any shortfall that remains is then for a new plan to share out.
    """
    if len(journal.adopted) >= limits.ADOPTED_PLANS:
        return journal
    last_report = max((report.time for report in journal.facts if report.kind != "halt"), default=None)
    scenario = journal.scenario
    for index, adopted in enumerate(journal.adopted):
        if last_report is not None and adopted.time < last_report:
            continue
        if _orders(scenario, adopted.plan) == _orders(scenario, adopted.replaced):
            continue
        before = replace(journal, adopted=journal.adopted[:index])
        then = account_of(before, adopted.time, journal.events)
        if all(_is_cut_needlessly(scenario, plan, then) for plan in (adopted.plan, journal.plan)):
            account = account_of(before, journal.latest, journal.events)
            return _with_in_force(journal, account.plan, account.state, ())
    return journal


def _orders(scenario: Scenario, plan: Plan) -> dict[int, Exact]:
    """The litres that a plan has for each of its dredgers, from first to last."""
    state = owed_under(plan, scenario.first_state)
    return {call.dredger: state.dredger(call.dredger).owed or 0 for call in plan.calls}


def _is_cut_needlessly(scenario: Scenario, plan: Plan, before: Account) -> bool:
    """Whether `plan` gives some dredger fewer litres than there was the fuel for, by the account `before` its cuts."""
    shared = shared_out(scenario, before.plan, before.state)
    possible = _orders(scenario, shared.plan)
    given = _orders(scenario, plan)
    waiting = [number for number in possible if shared.state.dredger(number).waiting]
    return any(given.get(number, 0) < possible[number] for number in waiting)


def _with_in_force(journal: Journal, plan: Plan, state: FleetState, news: Events) -> Journal:
    """The journal with `plan` adopted in a state, with the events that are `news` to it."""
    sailed = sail_plan(journal.scenario, plan, (*journal.events, *news), state).voyage.plan
    adopted = AdoptedPlan(
        time=state.time,
        plan=Plan(sailed.trips),
        replaced=journal.plan,
        values=sailed.values,
        stops=sailed.stops,
        homes=tuple(home.returns_at for home in sailed.tankers),
        events=news,
    )
    return replace(journal, adopted=(*journal.adopted, adopted))
