"""The workflows' results as text, for a terminal, a screen or a message to forward."""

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
from scenarios.scenario import Scenario
from solvers.analysis.risk import PlanRisk, Uncertainty
from solvers.analysis.ties import Ties
from solvers.pareto.front import Front


def front_report(front: Front, ties: Sequence[Ties] | None = None) -> Report:
    report: Report = [safe(front.scenario.name), f"{front_status(front)}.", front_table(front, ties)]
    if len(front) == 1:
        report.append(one_point(front))
    for number, tied in enumerate(ties or (), 1):
        if tied.count > 1 and tied.strategies:
            shown = f", of which the first {len(tied.strategies):,}" if tied.count > len(tied.strategies) else ""
            report.append(f"Plan {number} has {tied.count:,} strategies{shown}:")
            report += [f"  {outbound_text(outbound)}" for outbound in tied.strategies]
    return [*report, always_dry_sentence(front.scenario)]


def sailing_report(sailing: Sailing) -> Report:
    plan, scenario = sailing.voyage.plan, sailing.plan.scenario
    return [
        f"{safe(scenario.name)}, serving outbound {brief_outbound(plan.outbound)}",
        *(event_sentence(scenario, event) for event in plan.events),
        stops_table(plan, sailing.calm.plan if sailing.calm else None),
        outcome(plan),
        *([f"Planned: {totals(scenario, plan.planned)}."] if plan.planned else []),
        tightest_sentence(plan),
        *dry_sentences(sailing.voyage),
        verdict(plan, sailing.mismatches),
        *(f"  - {mismatch_sentence(scenario, mismatch)}" for mismatch in sailing.mismatches),
    ]


def replanning_report(replanning: Replanning, chosen: Sailing | None) -> Report:
    front = replanning.front
    report: Report = [safe(front.scenario.name), position_sentence(front.scenario, replanning.position)]
    report += [event_sentence(front.scenario, event) for event in replanning.events]
    report += [f"{front_status(front)}. Values are for the dredgers not yet served.", front_table(front)]
    return report + (sailing_report(chosen)[1 + len(replanning.events) :] if chosen else [])


def risk_report(scenario: Scenario, plans: Sequence[PlanRisk], uncertainty: Uncertainty, shown: int) -> Report:
    """`shown` is the plan whose dredgers are listed."""
    report: Report = [safe(scenario.name), uncertainty_sentence(uncertainty)]
    if len(plans) > 1:
        report += [risk_table(scenario, plans), RISK_LEGEND, *fragile_sentences(scenario, plans), ""]
    label = f"Plan {shown + 1}, serving" if len(plans) > 1 else "Serving"
    report.append(f"{label} outbound {brief_outbound(plans[shown].outbound)}:")
    return [*report, spread_table(scenario, plans[shown]), chances_table(scenario, plans[shown])]
