"""A front as text, for a terminal or a message to forward."""

from collections.abc import Sequence

from fuelrun.wording.fronts import front_status, front_table, one_point
from fuelrun.wording.plans import outbound_text
from fuelrun.wording.table import Report
from fuelrun.wording.text import safe
from fuelrun.wording.voyages import always_dry_sentence
from fuelrun.wording.worth import baseline_sentence, cheapest_sentence
from scenarios.model.plan import TimedPlan
from scenarios.text.messages import layout, plural
from solvers.analysis.ties import Ties
from solvers.analysis.worth import baseline
from solvers.pareto.front import Front


def front_report(front: Front, ties: Sequence[Ties] | None = None) -> Report:
    """All that is said of a solved front: its status, its plans, the strategies in `ties`, and who runs dry."""
    status = layout("{status}.", status=front_status(front))
    report: Report = [
        safe(front.scenario.name),
        status,
        *plans_report(front, baseline(front.scenario, front.events), ties),
    ]
    if len(front) == 1:
        report.append(one_point(front))
    for number, tied in enumerate(ties or (), 1):
        if tied.count > 1 and tied.strategies:
            report.append(_ties_heading(number, tied))
            report += [f"  {outbound_text(outbound)}" for outbound in tied.strategies]
    return [*report, always_dry_sentence(front.scenario)]


def plans_report(front: Front, in_order: TimedPlan, ties: Sequence[Ties] | None = None) -> Report:
    """The table of a front's plans, and what they save against `in_order`, the baseline."""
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
