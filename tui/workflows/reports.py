"""The workflows' results as text, for a terminal, a screen or a message to forward."""

from collections.abc import Callable, Sequence

from scenarios.scenario import Scenario
from solvers.front import Front
from solvers.methods import METHODS
from solvers.risk import PlanRisk, Uncertainty
from solvers.ties import Ties
from tui.present.fronts import brief_outbound, front_status, front_table, one_point, outbound_text
from tui.present.numbers import percent, seconds, title, totals
from tui.present.risks import (
    RISK_LEGEND,
    chances_table,
    fragile_sentences,
    risk_table,
    spread_table,
    uncertainty_sentence,
)
from tui.present.table import Table
from tui.present.text import count, safe
from tui.present.voyages import (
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
from tui.workflows.compare import Comparison, Score
from tui.workflows.replanning import Replanning
from tui.workflows.sail import Sailing
from tui.workflows.study import StudyRow
from tui.workflows.verify import ENUMERATE_UP_TO, Verification

Report = list[str | Table]
METRICS_LEGEND = (
    "Deviation is the paper's mean distance from the front, recall the share of its",
    "points found, and hypervolume the share of the area that it dominates.",
)
_QUALITY_HEADERS = (">Deviation", ">Recall", ">Hypervolume")
_HEADINGS = {
    "wrong": "Wrong values",
    "impossible": "Impossible points",
    "dominated": "Dominated points",
    "missing": "Missing points",
}


def report_text(report: Report, emphasise: Callable[[str], str] = str) -> str:
    lines: list[str] = []
    for block in report:
        if isinstance(block, Table):
            header, *rows = block.lines()
            lines += [*([""] if any(lines[-1:]) else []), emphasise(header), *rows, ""]
        else:
            lines.append(block)
    return "\n".join(lines).strip("\n") + "\n"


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


def verification_report(result: Verification, subject: str) -> Report:
    first, second = map(title, result.scenario.pair)
    report: Report = [f"{safe(subject)}, checked on {safe(result.scenario.name)}"]
    if result.points:
        report.append(f"{count(len(result.points), 'point')}; values are given as ({first}; {second}).")
    report.append(Table(["Check", "Result"], _checks(result)))
    for kind, name in _HEADINGS.items():
        if found := [finding for finding in result.problems if finding.kind == kind]:
            report += [f"{name} ({len(found):,})", *(f"  - {finding.message}" for finding in found), ""]
    if not result.verified:
        return [*report, "NOT verified."]
    if result.complete is False:
        return [*report, "Verified as far as it goes: it is not the whole front, and does not claim to be."]
    return [*report, "Verified." if None not in (result.efficient, result.complete) else "Verified, as far as checked."]


def _checks(result: Verification) -> list[list[str]]:
    if result.reference:
        why = "the exact front was not finished"
    else:
        why = (
            f"enumeration stops at {ENUMERATE_UP_TO} dredgers" if result.points else "a plan claims no place on a front"
        )
    against = "every strategy" if result.reference and result.reference.method == "brute" else "the exact front"

    def word(passed: bool | None, unchecked: str, how: str) -> str:
        return f"not checked: {unchecked}" if passed is None else f"{'yes' if passed else 'NO'} ({how})"

    return [
        ["Values are right", word(result.values, "no row has both a strategy and values", "sailed in the simulator")],
        ["Points are efficient", word(result.efficient, why, f"set against {against}")],
        ["Front is complete", word(result.complete, why, f"set against {against}")],
    ]


def comparison_table(comparison: Comparison) -> Table:
    rows = [
        [
            METHODS.get(s.method, "Claim"),
            seconds(s.seconds) if s.method in METHODS else "",
            f"{s.points:,}",
            *_quality(s),
        ]
        for s in comparison.methods
    ]
    return Table(["Method", ">Time", ">Points", *_QUALITY_HEADERS], rows)


def reference_sentence(comparison: Comparison) -> str:
    if comparison.reference == "exact":
        return "Measured against the exact front."
    return "The exact front was not finished, so this is measured against the best of all the results."


def study_table(rows: Sequence[StudyRow]) -> Table:
    cells = [[str(row.size), METHODS[row.method], seconds(row.seconds), *_quality(row)] for row in rows]
    return Table([">Dredgers", "Method", ">Time", *_QUALITY_HEADERS], cells)


def _quality(row: Score | StudyRow) -> list[str]:
    return [percent(row.deviation, 3), percent(row.recall), percent(row.hypervolume_ratio, 2)]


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
