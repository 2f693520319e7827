"""A verification as text."""

from fuelrun.checking.verification import ENUMERATE_PLANS, ENUMERATE_STRATEGIES, ENUMERATE_UP_TO, Verification
from fuelrun.wording.numbers import title
from fuelrun.wording.table import Report, Table
from fuelrun.wording.text import safe
from scenarios.messages import in_context, layout, plural, tr

_HEADINGS = {
    "wrong": tr("Wrong values"),
    "impossible": tr("Impossible points"),
    "dominated": tr("Dominated points"),
    "missing": tr("Missing points"),
}


def verification_report(result: Verification, subject: str) -> Report:
    name = subject if safe(subject) == subject else safe(subject)  # a message that is safe already stays a message
    report: Report = [tr("{subject}, checked on {scenario}", subject=name, scenario=safe(result.scenario.name))]
    if result.points:
        first, second = map(title, result.scenario.pair)
        report.append(
            plural(
                "{count:,} point; values are given as ({first}; {second}).",
                "{count:,} points; values are given as ({first}; {second}).",
                len(result.points),
                first=first,
                second=second,
            )
        )
    checks = [
        [tr("Values are right"), _values_cell(result.values)],
        [tr("Points are efficient"), _front_cell(result, result.efficient)],
        [tr("Front is complete"), _front_cell(result, result.complete)],
    ]
    report.append(Table([in_context("a thing checked", "Check"), tr("Result")], checks))
    for kind, heading in _HEADINGS.items():
        if found := [finding for finding in result.problems if finding.kind == kind]:
            report.append(layout("{heading} ({count:,})", heading=heading, count=len(found)))
            report += [layout("  - {problem}", problem=finding.message) for finding in found]
            report.append("")
    return [*report, _conclusion(result)]


def _values_cell(passed: bool | None) -> str:
    if passed is None:
        return tr("not checked: no row has both a strategy and values")
    return tr("yes (sailed in the simulator)") if passed else tr("NO (sailed in the simulator)")


def _front_cell(result: Verification, passed: bool | None) -> str:
    searched = result.reference is not None and result.reference.reason == "heuristic"
    if searched and passed is None:
        return tr("not checked: the shift is too large for a proof")
    if searched:
        return tr("NO (set against the best plans found)")  # a search can show a fault, but never that there is none
    if passed is None:
        if result.reference:
            return tr("not checked: the exact front was not finished")
        if result.points and result.scenario.several_trips:
            return tr("not checked: enumeration stops at {limit:,} plans of several trips", limit=ENUMERATE_PLANS)
        if result.points and result.scenario.size <= ENUMERATE_UP_TO:
            return tr("not checked: enumeration stops at {limit:,} strategies", limit=ENUMERATE_STRATEGIES)
        if result.points:
            return plural(
                "not checked: enumeration stops at {count} dredger",
                "not checked: enumeration stops at {count} dredgers",
                ENUMERATE_UP_TO,
            )
        return tr("not checked: a plan claims no place on a front")
    if result.reference and result.reference.method == "brute":
        return tr("yes (set against every strategy)") if passed else tr("NO (set against every strategy)")
    return tr("yes (set against the exact front)") if passed else tr("NO (set against the exact front)")


def _conclusion(result: Verification) -> str:
    if not result.verified:
        return tr("NOT verified.")
    if result.complete is False:
        return tr("Verified as far as it goes: it is not the whole front, and does not claim to be.")
    if result.efficient is None or result.complete is None:
        return tr("Verified, as far as checked.")
    return tr("Verified.")
