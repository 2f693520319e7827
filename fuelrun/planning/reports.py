"""Fronts, sailings, replans and risks as text, for a terminal, a screen or a message to forward."""

from collections.abc import Sequence

from fuelrun.planning.replanning import Replanning
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.fronts import front_status, front_table, one_point, outbound_text
from fuelrun.wording.numbers import costs
from fuelrun.wording.plans import plan_text
from fuelrun.wording.reasons import reasons
from fuelrun.wording.risks import (
    RISK_LEGEND,
    chances_table,
    cheapest_on_average_sentence,
    fragile_sentences,
    risk_table,
    spread_table,
    uncertainty_sentence,
)
from fuelrun.wording.shifts import own_share_sentences, trips_report
from fuelrun.wording.table import Report
from fuelrun.wording.text import safe
from fuelrun.wording.voyages import (
    always_dry_sentence,
    by_tanker,
    dry_sentences,
    event_sentence,
    mismatch_sentence,
    outcome,
    position_sentence,
    running_sentence,
    stops_table,
    tightest_sentence,
    verdict,
)
from fuelrun.wording.waits import wait_sentence
from fuelrun.wording.worth import baseline_sentence, cheapest_sentence, worth_sentence
from scenarios.messages import layout, plural, tr
from scenarios.plan import TimedPlan
from scenarios.scenario import Scenario
from solvers.analysis.risk import PlanRisk, Uncertainty
from solvers.analysis.ties import Ties
from solvers.analysis.worth import baseline
from solvers.pareto.front import Front, Point

_MOST_WAITS = 40


def front_report(front: Front, ties: Sequence[Ties] | None = None) -> Report:
    status = layout("{status}.", status=front_status(front))
    report: Report = [safe(front.scenario.name), status, *_plans(front, baseline(front.scenario, front.events), ties)]
    if len(front) == 1:
        report.append(one_point(front))
    for number, tied in enumerate(ties or (), 1):
        if tied.count > 1 and tied.strategies:
            report.append(_ties_heading(number, tied))
            report += [f"  {outbound_text(outbound)}" for outbound in tied.strategies]
    return [*report, always_dry_sentence(front.scenario)]


def _plans(front: Front, in_order: TimedPlan, ties: Sequence[Ties] | None = None) -> Report:
    report: Report = [front_table(front, in_order, ties), baseline_sentence(in_order)]
    if cheapest := cheapest_sentence(front, in_order):
        report.append(cheapest)
    return report


def _ties_heading(number: int, tied: Ties) -> str:
    if tied.count > len(tied.strategies):
        return plural(
            "Plan {plan} has {count:,} strategy, of which the first {shown:,}:",
            "Plan {plan} has {count:,} strategies, of which the first {shown:,}:",
            tied.count,
            plan=number,
            shown=len(tied.strategies),
        )
    return plural(
        "Plan {plan} has {count:,} strategy:", "Plan {plan} has {count:,} strategies:", tied.count, plan=number
    )


def sailing_report(sailing: Sailing) -> Report:
    plan, scenario = sailing.voyage.plan, sailing.plan.scenario
    return [
        layout("{scenario}: {plan}", scenario=safe(scenario.name), plan=plan_text(scenario, plan)),
        *(event_sentence(scenario, event) for event in plan.events),
        *_stops_and_verdict(sailing),
    ]


def _stops_and_verdict(sailing: Sailing) -> Report:
    plan, scenario = sailing.voyage.plan, sailing.plan.scenario
    calm = sailing.calm.plan if sailing.calm else None
    report: Report = trips_report(sailing.voyage, calm) if scenario.several_trips else [stops_table(plan, calm)]
    report.append(outcome(plan))
    if len(plan.tankers) > 1:
        report += own_share_sentences(plan)
    elif running := running_sentence(plan):
        report.append(running)
    if plan.planned:
        report.append(tr("Planned: {totals}.", totals=costs(scenario, plan.planned)))
    waits = [wait for wait in sailing.voyage.waits[:_MOST_WAITS] if wait.cause != "halt"]
    return [
        *report,
        worth_sentence(baseline(scenario, plan.events, plan.position), plan.values),
        *reasons(plan),
        *(by_tanker(scenario, wait.tanker, wait_sentence(scenario, wait)) for wait in waits),
        tightest_sentence(plan),
        *dry_sentences(sailing.voyage),
        verdict(plan, sailing.mismatches),
        *(layout("  - {problem}", problem=mismatch_sentence(scenario, mismatch)) for mismatch in sailing.mismatches),
    ]


def replanning_report(replanning: Replanning, chosen: Sailing | None) -> Report:
    front = replanning.front
    report: Report = [
        safe(front.scenario.name),
        position_sentence(front.scenario, replanning.position),
        *(event_sentence(front.scenario, event) for event in replanning.events),
        tr("{status}. Values are for the dredgers not yet served.", status=front_status(front)),
        *_plans(front, baseline(front.scenario, replanning.events, replanning.position)),
    ]
    if chosen:
        report += _stops_and_verdict(chosen)
    return report


def risk_report(scenario: Scenario, plans: Sequence[PlanRisk], uncertainty: Uncertainty, shown: int) -> Report:
    """`shown` is the index of the plan whose dredgers are listed."""
    report: Report = [safe(scenario.name), uncertainty_sentence(uncertainty)]
    described = plan_text(scenario, Point(plans[shown].values, plans[shown].outbound, plans[shown].trips).plan)
    if len(plans) > 1:
        report += [risk_table(scenario, plans), RISK_LEGEND]
        if cheapest := cheapest_on_average_sentence(scenario, plans):
            report.append(cheapest)
        report += [*fragile_sentences(scenario, plans), ""]
        report.append(tr("Plan {number}, {plan}:", number=shown + 1, plan=described))
    else:
        report.append(tr("Serving {plan}:", plan=described))
    return [*report, spread_table(scenario, plans[shown]), chances_table(scenario, plans[shown])]
