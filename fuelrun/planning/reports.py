"""Fronts, sailings, replans and risks as text, for a terminal, a screen or a message to forward."""

from collections.abc import Sequence

from fuelrun.planning.replanning import Replanning
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.fronts import brief_outbound, front_status, front_table, one_point, outbound_text
from fuelrun.wording.numbers import totals
from fuelrun.wording.risks import (
    RISK_LEGEND,
    chances_table,
    fragile_sentences,
    risk_table,
    spread_table,
    uncertainty_sentence,
)
from fuelrun.wording.table import Report
from fuelrun.wording.text import safe
from fuelrun.wording.voyages import (
    always_dry_sentence,
    dry_sentences,
    event_sentence,
    mismatch_sentence,
    outcome,
    position_sentence,
    stops_table,
    tightest_sentence,
    verdict,
)
from scenarios.messages import layout, plural, tr
from scenarios.scenario import Scenario
from solvers.analysis.risk import PlanRisk, Uncertainty
from solvers.analysis.ties import Ties
from solvers.pareto.front import Front


def front_report(front: Front, ties: Sequence[Ties] | None = None) -> Report:
    status = layout("{status}.", status=front_status(front))
    report: Report = [safe(front.scenario.name), status, front_table(front, ties)]
    if len(front) == 1:
        report.append(one_point(front))
    for number, tied in enumerate(ties or (), 1):
        if tied.count > 1 and tied.strategies:
            report.append(_ties_heading(number, tied))
            report += [f"  {outbound_text(outbound)}" for outbound in tied.strategies]
    return [*report, always_dry_sentence(front.scenario)]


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
        tr(
            "{scenario}, serving outbound {outbound}",
            scenario=safe(scenario.name),
            outbound=brief_outbound(plan.outbound),
        ),
        *(event_sentence(scenario, event) for event in plan.events),
        *_stops_and_verdict(sailing),
    ]


def _stops_and_verdict(sailing: Sailing) -> Report:
    plan, scenario = sailing.voyage.plan, sailing.plan.scenario
    report: Report = [stops_table(plan, sailing.calm.plan if sailing.calm else None), outcome(plan)]
    if plan.planned:
        report.append(tr("Planned: {totals}.", totals=totals(scenario, plan.planned)))
    return [
        *report,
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
        front_table(front),
    ]
    if chosen:
        report += _stops_and_verdict(chosen)
    return report


def risk_report(scenario: Scenario, plans: Sequence[PlanRisk], uncertainty: Uncertainty, shown: int) -> Report:
    """`shown` is the index of the plan whose dredgers are listed."""
    report: Report = [safe(scenario.name), uncertainty_sentence(uncertainty)]
    outbound = brief_outbound(plans[shown].outbound)
    if len(plans) > 1:
        report += [risk_table(scenario, plans), RISK_LEGEND, *fragile_sentences(scenario, plans), ""]
        report.append(tr("Plan {plan}, serving outbound {outbound}:", plan=shown + 1, outbound=outbound))
    else:
        report.append(tr("Serving outbound {outbound}:", outbound=outbound))
    return [*report, spread_table(scenario, plans[shown]), chances_table(scenario, plans[shown])]
