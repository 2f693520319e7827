"""A verification as text."""

from fuelrun.checking.verification import ENUMERATE_UP_TO, Verification
from fuelrun.wording.numbers import title
from fuelrun.wording.table import Report, Table
from fuelrun.wording.text import count, safe

_HEADINGS = {
    "wrong": "Wrong values",
    "impossible": "Impossible points",
    "dominated": "Dominated points",
    "missing": "Missing points",
}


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
