"""Sailings and replans as text, for a terminal, a screen or a message to forward."""

from dataclasses import replace

from fuelrun.planning.replanner import Replanning
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.front_report import plans_report
from fuelrun.wording.fronts import front_status
from fuelrun.wording.numbers import costs, when
from fuelrun.wording.plans import names_text, plan_text
from fuelrun.wording.reasons import reasons
from fuelrun.wording.shifts import own_share_sentences, trips_report
from fuelrun.wording.table import Report
from fuelrun.wording.text import safe
from fuelrun.wording.voyages import (
    by_tanker,
    dry_sentences,
    event_sentences,
    mismatch_sentence,
    outcome,
    position_sentence,
    running_sentence,
    stops_table,
    tightest_sentence,
    verdict,
)
from fuelrun.wording.waits import wait_sentence
from fuelrun.wording.worth import worth_sentence
from scenarios.model.position import soonest_at
from scenarios.text.messages import layout, tr
from solvers.analysis.worth import baseline

_MOST_WAITS = 40


def sailing_report(sailing: Sailing) -> Report:
    """The screen of `simulate`: the plan, its stops, what it costs, and the simulator's verdict."""
    plan = sailing.voyage.plan
    scenario = sailing.plan.scenario
    return [
        layout("{scenario}: {plan}", scenario=safe(scenario.name), plan=plan_text(scenario, plan)),
        *event_sentences(scenario, plan.events),
        *_stops_and_verdict(sailing),
    ]


def _stops_and_verdict(sailing: Sailing) -> Report:
    plan = sailing.voyage.plan
    scenario = sailing.plan.scenario
    calm = sailing.calm.plan if sailing.calm else None
    report: Report
    if scenario.several_trips:
        report = trips_report(sailing.voyage, calm)
    else:
        report = [stops_table(plan, calm)]
    report.append(outcome(plan))
    if len(plan.tankers) > 1:
        report += own_share_sentences(plan)
    elif running := running_sentence(plan):
        report.append(running)
    if plan.planned:
        report.append(tr("Planned: {totals}.", totals=costs(scenario, plan.planned)))
    waits = [wait for wait in sailing.voyage.waits if wait.cause != "halt"][:_MOST_WAITS]
    return [
        *report,
        worth_sentence(baseline(scenario, plan.events, plan.state), plan.values),
        *reasons(plan),
        *(by_tanker(scenario, wait.tanker, wait_sentence(scenario, wait)) for wait in waits),
        tightest_sentence(plan),
        *dry_sentences(sailing.voyage),
        verdict(plan, sailing.mismatches),
        *(layout("  - {problem}", problem=mismatch_sentence(scenario, mismatch)) for mismatch in sailing.mismatches),
    ]


def where_sentence(replanning: Replanning) -> str:
    """Where and when the new plans begin."""
    position = replanning.position
    past = replanning.state.past
    if position and past:  # to a position, one that was passed for good is as if served
        had_fuel = {call.dredger for call in past.calls}
        position = replace(position, served=tuple(number for number in position.served if number in had_fuel))
    if position:
        return position_sentence(replanning.scenario, position)
    time = when(replanning.scenario, replanning.time)
    if replanning.may_move:
        return tr("From {time} on. A waiting dredger may move to another trip.", time=time)
    return tr("From {time} on. Each dredger stays with its trip.", time=time)


def too_early_sentence(sailing: Sailing) -> str:
    """Why a tank overflows in a plan from a position. Empty if none does.

    Every order fits its tank by the time that the tanker can first be there, so the position must be ahead of that.
    """
    plan = sailing.plan
    overflowing = sorted({number for number, _ in sailing.voyage.fuel.overflows})
    if not overflowing or not plan.position:
        return ""
    return tr(
        "the position is too early: the time is {time}, and even with no stop the tanker cannot be there before "
        "{soonest}. That is why {names} cannot hold the delivery yet; check the time and the place",
        time=when(plan.scenario, plan.position.time),
        soonest=when(plan.scenario, soonest_at(plan.scenario, plan.position)),
        names=names_text(plan.scenario, overflowing),
    )


def replanning_report(replanning: Replanning, chosen: Sailing | None) -> Report:
    """The screen of `replan` from a position: the front of what is left, and the plan `chosen` from it."""
    front = replanning.front
    report: Report = [
        safe(front.scenario.name),
        where_sentence(replanning),
        *event_sentences(front.scenario, replanning.events),
        tr("{status}. Values are for the dredgers not yet served.", status=front_status(front)),
        *plans_report(front, replanning.in_order),
    ]
    if chosen:
        report += _stops_and_verdict(chosen)
    return report
